package io.minwep.internal.store;

import io.minwep.internal.column.Values;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.scan.KeyBlock;

/**
 * Reads what is stored by rank from the shard that holds it, so a scan needs only those it enters.
 */
final class ShardedColumns implements Decoder, Values {
  private final OpenShards shards;
  private final Manifest manifest;

  ShardedColumns(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest;
  }

  long integerAt(long rank) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.boundAt(shard, rank);
    try {
      return bound != null
          ? manifest.encoding().fromBytes(bound)
          : shards.readers(shard).integerSearch().keyAt(rank - manifest.firstRank(shard));
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
  }

  byte[] bytesAt(long rank) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.boundAt(shard, rank);
    try {
      return bound != null
          ? bound.clone()
          : shards.readers(shard).bytesSearch().keyAt(rank - manifest.firstRank(shard));
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.isOpen(shard) ? null : shards.boundAt(shard, rank);
    if (bound != null) {
      block.setOnly(rank, manifest.encoding(), bound);
      return;
    }
    long first = manifest.firstRank(shard);
    long end = Math.min(to, manifest.firstRank(shard + 1));
    try {
      shards
          .readers(shard)
          .keys()
          .decode(rank - first, Math.max(from - first, 0), end - first, block);
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
    block.setRanks(first + block.firstRank(), block.count());
  }

  @Override
  public long number(long rank) {
    int shard = manifest.shardAt(rank);
    try {
      return shards.readers(shard).values().number(rank - manifest.firstRank(shard));
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
  }

  @Override
  public byte[] string(long rank) {
    int shard = manifest.shardAt(rank);
    try {
      return shards.readers(shard).values().string(rank - manifest.firstRank(shard));
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
  }

  @Override
  public int copyString(long rank, byte[] into, int offset) {
    int shard = manifest.shardAt(rank);
    try {
      return shards
          .readers(shard)
          .values()
          .copyString(rank - manifest.firstRank(shard), into, offset);
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
  }
}
