package io.minwep.internal.store;

import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.search.integer.IntegerSearch;

/** Sends each integer key to the shard that owns it. Damage is reported under the shard's name. */
final class ShardedIntegerSearch extends IntegerSearch {
  private final OpenShards shards;
  private final Manifest manifest;
  private final long[] leastKeys;

  ShardedIntegerSearch(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest();
    leastKeys =
        manifest.shards().stream()
            .map(Shard::least)
            .mapToLong(manifest.encoding()::fromBytes)
            .toArray();
  }

  @Override
  public boolean contains(long key) {
    if (leastKeys.length == 0) {
      return false;
    }
    FileStore store = shards.get(manifest.shardOf(key));
    try {
      return store.integerSearch().get().contains(key);
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** A shard's least key is ranked from the manifest, so a scan that ends there needs no more. */
  @Override
  public long rank(long key) {
    int shard = manifest.shardOf(key);
    if (leastKeys.length == 0 || key == leastKeys[shard]) {
      return manifest.firstRank(shard);
    }
    FileStore store = shards.get(shard);
    try {
      return manifest.firstRank(shard) + store.integerSearch().get().rank(key);
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  @Override
  public long keyAt(long rank) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.boundAt(shard, rank);
    return bound != null
        ? manifest.encoding().fromBytes(bound)
        : shards.get(shard).integerSearch().get().keyAt(rank - manifest.firstRank(shard));
  }
}
