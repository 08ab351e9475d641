package io.minwep;

import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.search.integer.IntegerSearch;

/** Sends each integer to the shard that owns it. */
final class ShardedSearch extends IntegerSearch {
  private final Shards shards;
  private final Manifest manifest;
  private final KeyEncoding encoding;
  private final long[] leasts;

  ShardedSearch(Shards shards) {
    this.shards = shards;
    manifest = shards.manifest;
    encoding = shards.encoding;
    leasts = manifest.shards().stream().map(Shard::least).mapToLong(encoding::fromBytes).toArray();
  }

  @Override
  public boolean contains(long key) {
    return leasts.length > 0 && index(manifest.shardOf(key)).contains(key);
  }

  /** A shard's least key ends a scan of the shard before, so it is ranked from the manifest. */
  @Override
  public long rank(long key) {
    int shard = manifest.shardOf(key);
    boolean first = leasts.length == 0 || key == leasts[shard];
    return manifest.firstRank(shard) + (first ? 0 : index(shard).rank(key));
  }

  @Override
  public long keyAt(long rank) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.boundAt(shard, rank);
    return bound != null
        ? encoding.fromBytes(bound)
        : index(shard).keyAt(rank - manifest.firstRank(shard));
  }

  private Index index(int shard) {
    return (Index) shards.get(shard);
  }
}
