package io.minwep.internal.store;

import io.minwep.internal.format.Manifest;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.bytes.SearchKey;

/** Sends each byte key to the shard that owns it. Damage is reported under the shard's name. */
final class ShardedBytesSearch extends BytesSearch {
  private final OpenShards shards;
  private final Manifest manifest;

  ShardedBytesSearch(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest();
  }

  @Override
  public long find(SearchKey key) {
    return manifest.shards().isEmpty()
        ? ~0
        : findIn(manifest.shardOf(key, SearchKey::compareTo), key);
  }

  /** As in {@link ShardedIntegerSearch#rank(long)}, a least key needs no open shard. */
  @Override
  public long rank(SearchKey key) {
    int shard = manifest.shardOf(key, SearchKey::compareTo);
    return manifest.shards().isEmpty() || key.compareTo(manifest.shards().get(shard).least()) == 0
        ? manifest.firstRank(shard)
        : decodeRank(findIn(shard, key));
  }

  @Override
  public byte[] keyAt(long rank) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.boundAt(shard, rank);
    if (bound != null) {
      return bound.clone();
    }
    FileStore store = shards.get(shard);
    try {
      return store.bytesSearch().get().keyAt(rank - manifest.firstRank(shard));
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private long findIn(int shard, SearchKey key) {
    FileStore store = shards.get(shard);
    try {
      long encodedRank = store.bytesSearch().get().find(key);
      return encodedRank >= 0
          ? encodedRank + manifest.firstRank(shard)
          : encodedRank - manifest.firstRank(shard);
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }
}
