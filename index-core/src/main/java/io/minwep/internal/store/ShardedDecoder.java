package io.minwep.internal.store;

import io.minwep.internal.format.Manifest;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.scan.KeyBlock;

/** Decodes each block from one shard, so a scan needs only the shards that it enters. */
final class ShardedDecoder implements Decoder {
  private final OpenShards shards;

  ShardedDecoder(OpenShards shards) {
    this.shards = shards;
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    Manifest manifest = shards.manifest();
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.isOpen(shard) ? null : shards.boundAt(shard, rank);
    if (bound != null) {
      block.setOnly(rank, manifest.encoding(), bound);
      return;
    }
    long first = manifest.firstRank(shard);
    long end = Math.min(to, manifest.firstRank(shard + 1));
    FileStore store = shards.get(shard);
    try {
      store.keyDecoder().get().decode(rank - first, Math.max(from - first, 0), end - first, block);
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
    block.setRanks(first + block.firstRank(), block.count());
  }
}
