package io.minwep;

import io.minwep.internal.format.Manifest;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.bytes.SearchKey;

/** Sends each byte key to the shard that owns it. */
final class ShardedBytesSearch extends BytesSearch {
  private final Shards shards;
  private final Manifest manifest;

  ShardedBytesSearch(Shards shards) {
    this.shards = shards;
    manifest = shards.manifest;
  }

  @Override
  public long find(SearchKey key) {
    return manifest.shards().isEmpty()
        ? ~0
        : findIn(manifest.shardOf(key, SearchKey::compareTo), key);
  }

  /** As in {@link ShardedSearch#rank(long)}, a least key needs no open shard. */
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
    return bound != null ? bound.clone() : index(shard).keyAt(rank - manifest.firstRank(shard));
  }

  private long findIn(int shard, SearchKey key) {
    long finding = index(shard).find(key);
    return finding >= 0 ? finding + manifest.firstRank(shard) : finding - manifest.firstRank(shard);
  }

  private BytesIndex index(int shard) {
    return (BytesIndex) shards.get(shard);
  }
}
