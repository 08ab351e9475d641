package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.IndexFormatException;
import io.minwep.Placement;
import io.minwep.Profile;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** A folder of index files under a manifest, read as one index. */
final class ShardedStore extends Store {
  private final Manifest manifest;
  private final OpenShards shards;

  private ShardedStore(Path folder, Manifest manifest, OpenShards shards) {
    super(
        folder.toString(),
        manifest.encoding(),
        manifest.valueType(),
        List.of(readersOf(shards)),
        List.of());
    this.manifest = manifest;
    this.shards = shards;
  }

  /** Starts again if, in the meantime, a writer publishes new shards and deletes the old. */
  static ShardedStore openFolder(Path folder, OpenOptions options, KeyKind kind)
      throws IOException {
    while (true) {
      Path path = ShardFolder.manifestIn(folder);
      try {
        Manifest manifest = Manifest.decode(Files.readAllBytes(path));
        kind.check(folder.toString(), manifest.encoding());
        return new ShardedStore(folder, manifest, OpenShards.open(folder, manifest, options));
      } catch (FormatViolation e) {
        throw new IndexFormatException(path.toString(), e.problem());
      } catch (NoSuchFileException e) {
        if (ShardFolder.manifestIn(folder).equals(path)) {
          throw e;
        }
      }
    }
  }

  @Override
  public long size() {
    return manifest.firstRank(shardCount());
  }

  @Override
  public boolean hasRanges() {
    return false;
  }

  @Override
  public Profile profile() {
    return shards.stream().findFirst().map(Store::profile).orElse(Profile.BARE);
  }

  @Override
  public Metadata metadata() {
    return Metadata.fromNotes(manifest.notes());
  }

  @Override
  public int shardCount() {
    return manifest.shards().size();
  }

  @Override
  public int shardOf(long key) {
    return manifest.shardOf(key);
  }

  @Override
  public int shardOf(byte[] key, int length) {
    return manifest.shardOf(key, length);
  }

  @Override
  public Choice<Placement> placement() {
    return shards.placement();
  }

  @Override
  public Choice<Access> access() {
    return shards.access();
  }

  @Override
  public void verify() throws IOException {
    checkOpen();
    for (Store shard : shards.stream().toList()) {
      shard.verify();
    }
  }

  @Override
  void release() {
    shards.stream().forEach(Store::close);
  }

  private static Readers readersOf(OpenShards shards) {
    boolean bytes = shards.manifest().encoding().isBytes();
    return new Readers(
        bytes ? null : new ShardedIntegerSearch(shards),
        bytes ? new ShardedBytesSearch(shards) : null,
        new ShardedDecoder(shards),
        null,
        new ShardedValues(shards));
  }
}
