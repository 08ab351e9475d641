package io.minwep.internal.store;

import io.minwep.ShardNotOpenException;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shards of a folder, of which some or all are open. */
final class OpenShards {
  private final String source;
  private final Manifest manifest;
  private final @Nullable FileStore[] stores;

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
    try {
      for (int number = 0; number < count; number++) {
        if (chosen == null || chosen.contains(number)) {
          shards.openShard(folder, number, options);
        }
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

  /** Returns a shard, or throws {@link ShardNotOpenException}. */
  FileStore get(int number) {
    FileStore store = stores[number];
    if (store == null) {
      throw new ShardNotOpenException(source, number, manifest.shards().get(number).file());
    }
    return store;
  }

  Stream<FileStore> stream() {
    return Arrays.stream(stores).filter(Objects::nonNull);
  }

  /** Returns the key at a rank if it is its shard's first or last, which the manifest records. */
  byte @Nullable [] boundAt(int number, long rank) {
    Shard shard = manifest.shards().get(number);
    if (rank == manifest.firstRank(number)) {
      return shard.least();
    }
    return rank + 1 == manifest.firstRank(number + 1) ? shard.greatest() : null;
  }

  private void openShard(Path folder, int number, OpenOptions options) throws IOException {
    Path path = folder.resolve(manifest.shards().get(number).file());
    if (Files.notExists(path)) {
      throw new NoSuchFileException(path.toString(), null, Shard.missing(number));
    }
    stores[number] = FileStore.openFile(path, options, header -> manifest.check(number, header));
  }
}
