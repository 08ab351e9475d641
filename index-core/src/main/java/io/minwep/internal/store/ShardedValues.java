package io.minwep.internal.store;

import io.minwep.internal.column.Values;
import io.minwep.internal.format.Manifest;

/** Reads each value from the shard that holds its rank. */
final class ShardedValues implements Values {
  private final OpenShards shards;
  private final Manifest manifest;

  ShardedValues(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest();
  }

  @Override
  public long number(long rank) {
    int shard = manifest.shardAt(rank);
    return shards.get(shard).values().get().number(rank - manifest.firstRank(shard));
  }

  @Override
  public byte[] string(long rank) {
    int shard = manifest.shardAt(rank);
    FileStore store = shards.get(shard);
    try {
      return store.values().get().string(rank - manifest.firstRank(shard));
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  @Override
  public int copyString(long rank, byte[] into, int offset) {
    int shard = manifest.shardAt(rank);
    FileStore store = shards.get(shard);
    try {
      return store.values().get().copyString(rank - manifest.firstRank(shard), into, offset);
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }
}
