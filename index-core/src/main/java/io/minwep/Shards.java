package io.minwep;

import io.minwep.internal.column.RangeEnds;
import io.minwep.internal.column.Values;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.memory.NumaLocal;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.store.ShardFolder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder of index files under a manifest, of which some or all are open. */
final class Shards extends Store {
  private static final String NO_SHARD = "no shard is open";

  final Manifest manifest;
  private final @Nullable SortedIndex[] indexes;

  private Shards(Path folder, Manifest manifest) {
    super(folder.toString(), manifest.encoding(), manifest.valueType());
    this.manifest = manifest;
    indexes = new SortedIndex[manifest.shards().size()];
  }

  /** Starts again if a writer publishes a new set, and deletes the old, in the meantime. */
  static <T> T openFolder(Path folder, IndexOptions options, Wrapper<T> wrapper)
      throws IOException {
    while (true) {
      Path manifest = ShardFolder.manifestIn(folder);
      try {
        return new Shards(folder, Manifest.decode(Files.readAllBytes(manifest)))
            .openShards(folder, options, wrapper);
      } catch (FormatViolation e) {
        throw new IndexFormatException(manifest.toString(), e.problem());
      } catch (NoSuchFileException e) {
        if (ShardFolder.manifestIn(folder).equals(manifest)) {
          throw e;
        }
      }
    }
  }

  /** Returns a shard that is open. */
  SortedIndex get(int number) {
    SortedIndex index = indexes[number];
    if (index == null) {
      throw new ShardNotOpenException(source, number, manifest.shards().get(number).file());
    }
    return index;
  }

  /** Returns the key of a rank if it is a shard's first or last, which the manifest has. */
  byte @Nullable [] boundAt(int number, long rank) {
    Shard shard = manifest.shards().get(number);
    if (rank == manifest.firstRank(number)) {
      return shard.least();
    }
    return rank + 1 == manifest.firstRank(number + 1) ? shard.greatest() : null;
  }

  @Override
  long size() {
    return manifest.firstRank(indexes.length);
  }

  @Override
  boolean hasRanges() {
    return false;
  }

  @Override
  Choice<Placement> placement() {
    return opened()
        .findFirst()
        .map(SortedIndex::placement)
        .orElse(new Choice<>(Placement.MAPPED, NO_SHARD));
  }

  @Override
  Choice<Access> access() {
    return opened()
        .findFirst()
        .map(SortedIndex::access)
        .orElse(new Choice<>(Access.NORMAL, NO_SHARD));
  }

  @Override
  NumaLocal<IntegerSearch> search() {
    return only(new ShardedSearch(this));
  }

  @Override
  NumaLocal<BytesSearch> bytesSearch() {
    return only(new ShardedBytesSearch(this));
  }

  @Override
  NumaLocal<RangeEnds> ends() {
    return only(RangeEnds.NONE);
  }

  @Override
  NumaLocal<Values> values() {
    return only(
        new Values() {
          @Override
          public long number(long rank) {
            int shard = manifest.shardAt(rank);
            return get(shard).longValueAt(rank - manifest.firstRank(shard));
          }

          @Override
          public byte[] string(long rank) {
            int shard = manifest.shardAt(rank);
            return get(shard).valueAt(rank - manifest.firstRank(shard)).asBytes();
          }
        });
  }

  @Override
  void verify() throws IOException {
    checkOpen();
    for (SortedIndex index : opened().toList()) {
      index.verify();
    }
  }

  @Override
  void release() {
    opened().forEach(SortedIndex::close);
  }

  private <T> T openShards(Path folder, IndexOptions options, Wrapper<T> wrapper)
      throws IOException {
    Set<Integer> chosen = options.shards;
    if (chosen != null && chosen.stream().anyMatch(number -> number >= indexes.length)) {
      throw new FileSystemException(
          source,
          null,
          "it has %s shards, numbered from 0, and no shard %s; choose among those"
              .formatted(indexes.length, Collections.max(chosen)));
    }
    try {
      T index = wrap(wrapper);
      for (int number = 0; number < indexes.length; number++) {
        if (chosen == null || chosen.contains(number)) {
          indexes[number] = openShard(folder, number, options);
        }
      }
      return index;
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private SortedIndex openShard(Path folder, int number, IndexOptions options) throws IOException {
    Path path = folder.resolve(manifest.shards().get(number).file());
    if (Files.notExists(path)) {
      throw new NoSuchFileException(path.toString(), null, Shard.missing(number));
    }
    return Image.openFile(
        path,
        options,
        image -> {
          try {
            manifest.check(number, ((Image) image).header);
          } catch (FormatViolation e) {
            throw new IndexFormatException(path.toString(), e.problem());
          }
          return SortedIndex.wrap(image);
        });
  }

  private Stream<SortedIndex> opened() {
    return Arrays.stream(indexes).filter(Objects::nonNull);
  }

  private <T> NumaLocal<T> only(T reader) {
    return own(new NumaLocal<>(List.of(reader), List.of()));
  }
}
