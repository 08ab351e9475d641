package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.Placement;
import io.minwep.PlacementException;
import io.minwep.Profile;
import io.minwep.ShardNotOpenException;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Metadata;
import io.minwep.internal.format.Shard;
import io.minwep.internal.memory.MemoryScope;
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
import org.jspecify.annotations.Nullable;

/** The shards of a folder, of which some or all are open. */
final class OpenShards {
  final Manifest manifest;
  private final String source;
  private final @Nullable OpenFile[] files;

  /** The placement of every shard, if together they are too large for the one that was asked. */
  private @Nullable Choice<Placement> fallback;

  /** Opens the shards that the options choose, and checks each against the manifest. */
  OpenShards(Path folder, Manifest manifest, OpenOptions options, MemoryScope scope)
      throws IOException {
    this.manifest = manifest;
    source = folder.toString();
    files = new OpenFile[manifest.shards().size()];
    Set<Integer> chosen = options.shards();
    if (chosen != null && chosen.stream().anyMatch(number -> number >= files.length)) {
      throw new FileSystemException(
          source,
          null,
          "it has %s shards, numbered from 0, and no shard %s; choose among those"
              .formatted(files.length, Collections.max(chosen)));
    }
    int[] numbers =
        IntStream.range(0, files.length)
            .filter(i -> chosen == null || chosen.contains(i))
            .toArray();
    OpenOptions fitting = checkFit(folder, numbers, options);
    for (int number : numbers) {
      Path path = folder.resolve(manifest.shards().get(number).file());
      if (Files.notExists(path)) {
        throw new NoSuchFileException(path.toString(), null, Shard.missing(number));
      }
      files[number] = OpenFile.open(path, fitting, header -> manifest.check(number, header), scope);
    }
  }

  Summary summary() {
    return new Summary(
        source,
        manifest.encoding(),
        manifest.valueType(),
        manifest.firstRank(files.length),
        false,
        files().stream().findFirst().map(file -> file.summary.profile()).orElse(Profile.BARE),
        Metadata.fromNotes(manifest.notes()),
        fallback != null ? fallback : weakest(Summary::placement, Placement.MAPPED),
        weakest(Summary::access, Access.NORMAL));
  }

  List<OpenFile> files() {
    return Arrays.stream(files).filter(Objects::nonNull).toList();
  }

  boolean isOpen(int number) {
    return number < files.length && files[number] != null;
  }

  /** Returns a shard's readers, or throws {@link ShardNotOpenException}. */
  Readers readers(int number) {
    return file(number).readers.get();
  }

  /** Reports damage under the shard's own name. */
  RuntimeException explain(int number, IndexOutOfBoundsException badOffset) {
    return OpenFile.explain(file(number).summary.source(), badOffset);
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
  private <T extends Enum<T>> Choice<T> weakest(Function<Summary, Choice<T>> granted, T ifNone) {
    List<Choice<T>> choices = files().stream().map(file -> granted.apply(file.summary)).toList();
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

  private OpenFile file(int number) {
    OpenFile file = files[number];
    if (file == null) {
      throw new ShardNotOpenException(source, number, manifest.shards().get(number).file());
    }
    return file;
  }
}
