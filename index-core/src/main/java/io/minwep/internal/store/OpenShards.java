package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.Placement;
import io.minwep.PlacementException;
import io.minwep.ShardNotOpenException;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Topology;
import io.minwep.internal.memory.Topology.Node;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shards of a folder, of which some or all are open. */
final class OpenShards {
  private final String source;
  private final Manifest manifest;
  private final @Nullable FileStore[] stores;

  /** The placement of every shard, if together they are too large for the one that was asked. */
  private @Nullable Choice<Placement> fallback;

  private OpenShards(Path folder, Manifest manifest) {
    this.manifest = manifest;
    source = folder.toString();
    stores = new FileStore[manifest.shards().size()];
  }

  /** Opens the shards that the options choose, and checks each against the manifest. */
  static OpenShards open(Path folder, Manifest manifest, OpenOptions options) throws IOException {
    int count = manifest.shards().size();
    Set<Integer> chosen = options.shards();
    if (chosen != null && chosen.stream().anyMatch(number -> number >= count)) {
      throw new FileSystemException(
          folder.toString(),
          null,
          "it has %s shards, numbered from 0, and no shard %s; choose among those"
              .formatted(count, Collections.max(chosen)));
    }
    OpenShards shards = new OpenShards(folder, manifest);
    int[] numbers =
        IntStream.range(0, count).filter(i -> chosen == null || chosen.contains(i)).toArray();
    OpenOptions fitting = shards.checkFit(folder, numbers, options);
    try {
      for (int number : numbers) {
        shards.openShard(folder, number, fitting);
      }
      return shards;
    } catch (IOException | RuntimeException | Error e) {
      shards.stream().forEach(Store::close);
      throw e;
    }
  }

  Manifest manifest() {
    return manifest;
  }

  boolean isOpen(int number) {
    return stores[number] != null;
  }

  /** Returns a shard, or throws {@link ShardNotOpenException}. */
  FileStore get(int number) {
    FileStore store = stores[number];
    if (store == null) {
      throw new ShardNotOpenException(source, number, manifest.shards().get(number).file());
    }
    return store;
  }

  /** Tells whether a group of keys should go to its shard as a batch. */
  boolean takesBatch(ShardGroups group) {
    return group.size >= ShardGroups.MIN_BATCH && stores.length > 0 && stores[group.shard] != null;
  }

  /** Turns an encoded rank within a shard into one within the folder. */
  long rebase(int number, long encodedRank) {
    return encodedRank >= 0
        ? encodedRank + manifest.firstRank(number)
        : encodedRank - manifest.firstRank(number);
  }

  Stream<FileStore> stream() {
    return Arrays.stream(stores).filter(Objects::nonNull);
  }

  Choice<Placement> placement() {
    return fallback != null ? fallback : weakest(Store::placement, Placement.MAPPED);
  }

  Choice<Access> access() {
    return weakest(Store::access, Access.NORMAL);
  }

  /** Returns the key at a rank if it is its shard's first or last, which the manifest records. */
  byte @Nullable [] boundAt(int number, long rank) {
    Shard shard = manifest.shards().get(number);
    if (rank == manifest.firstRank(number)) {
      return shard.least();
    }
    return rank + 1 == manifest.firstRank(number + 1) ? shard.greatest() : null;
  }

  /** Returns the least that any shard got. Every fallback is to an earlier constant of its enum. */
  private <T extends Enum<T>> Choice<T> weakest(Function<Store, Choice<T>> granted, T ifNone) {
    List<Choice<T>> choices = stream().map(granted).toList();
    Choice<T> weakest =
        choices.stream()
            .min(Comparator.comparing(Choice::value))
            .orElse(new Choice<>(ifNone, "no shard is open"));
    long count = choices.stream().filter(it -> it.value().equals(weakest.value())).count();
    return count == choices.size()
        ? weakest
        : new Choice<>(
            weakest.value(),
            "in %s of the %s open shards, %s".formatted(count, choices.size(), weakest.reason()));
  }

  /** Checks that the shards fit in memory together, and returns the options to open each with. */
  private OpenOptions checkFit(Path folder, int[] numbers, OpenOptions options)
      throws PlacementException {
    long length = Arrays.stream(numbers).mapToLong(i -> manifest.shards().get(i).bytes()).sum();
    if (options.copies() || !IndexFile.isMappable(folder)) {
      boolean replicates =
          options.placement() == Placement.REPLICATED
              && Platform.CURRENT.systemCallObstacle().isEmpty();
      List<Node> nodes = replicates ? Topology.runnableNodes() : List.of();
      new MemoryFit(source, options).checkCopies(length, nodes.size() > 1 ? nodes : List.of());
    } else if (options.preloads()) {
      Optional<String> shortage = MemoryFit.whyNotResident(length);
      if (shortage.isPresent()) {
        fallback = options.fallBack(source, Placement.MAPPED, shortage.get());
        return options.withPlacement(Placement.MAPPED);
      }
    }
    return options;
  }

  private void openShard(Path folder, int number, OpenOptions options) throws IOException {
    Path path = folder.resolve(manifest.shards().get(number).file());
    if (Files.notExists(path)) {
      throw new NoSuchFileException(path.toString(), null, Shard.missing(number));
    }
    stores[number] = FileStore.openFile(path, options, header -> manifest.check(number, header));
  }
}
