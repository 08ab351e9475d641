package io.minwep.internal.store;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import java.util.Arrays;

/** Sends each byte key to the shard that owns it. Damage is reported under the shard's name. */
final class ShardedBytesSearch extends BytesSearch {
  private final OpenShards shards;
  private final Manifest manifest;
  private final ScratchPool<ShardGroups> groups;

  ShardedBytesSearch(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest();
    groups = new ScratchPool<>(() -> new ShardGroups(manifest.shards().size()));
  }

  @Override
  public long find(byte[] key, int length) {
    return ask(key, length, false);
  }

  @Override
  public void find(byte[][] keys, long[] encodedRanks, int from, int to) {
    ask(keys, encodedRanks, from, to, false);
  }

  @Override
  public long indexOf(byte[] key, int length) {
    return ask(key, length, true);
  }

  @Override
  public void indexOf(byte[][] keys, long[] ranks, int from, int to) {
    ask(keys, ranks, from, to, true);
  }

  /** As in {@link ShardedIntegerSearch#find(long)}, a least key needs no open shard. */
  @Override
  public long rank(byte[] key, int length) {
    if (manifest.shards().isEmpty()) {
      return 0;
    }
    int shard = manifest.shardOf(key, length);
    byte[] least = manifest.shards().get(shard).least();
    return Arrays.equals(key, 0, length, least, 0, least.length)
        ? manifest.firstRank(shard)
        : IntegerSearch.decodeRank(ask(shard, key, length, false));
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

  /** Calls {@code indexOf} if only an exact match matters, or else {@code find}. */
  private long ask(byte[] key, int length, boolean exact) {
    return manifest.shards().isEmpty()
        ? -1
        : ask(manifest.shardOf(key, length), key, length, exact);
  }

  private long ask(int shard, byte[] key, int length, boolean exact) {
    FileStore store = shards.get(shard);
    try {
      BytesSearch search = store.bytesSearch().get();
      return rebase(shard, exact ? search.indexOf(key, length) : search.find(key, length), exact);
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private void ask(byte[][] keys, long[] results, int from, int to, boolean exact) {
    ShardGroups group = groups.take();
    for (int start = from, end; start < to; start = end) {
      end = group.start(start, to);
      for (int i = start; i < end; i++) {
        group.add(manifest.shardOf(keys[i], keys[i].length));
      }
      while (group.next()) {
        boolean batched = shards.takesBatch(group);
        if (batched) {
          askGroup(group, keys, exact);
        }
        for (int i = 0; i < group.size; i++) {
          byte[] key = keys[group.members[i]];
          results[group.members[i]] =
              batched ? rebase(group.shard, group.numbers[i], exact) : ask(key, key.length, exact);
        }
      }
    }
    groups.give(group);
  }

  private void askGroup(ShardGroups group, byte[][] keys, boolean exact) {
    for (int i = 0; i < group.size; i++) {
      group.strings[i] = keys[group.members[i]];
    }
    FileStore store = shards.get(group.shard);
    try {
      if (exact) {
        store.bytesSearch().get().indexOf(group.strings, group.numbers, 0, group.size);
      } else {
        store.bytesSearch().get().find(group.strings, group.numbers, 0, group.size);
      }
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
    Arrays.fill(group.strings, 0, group.size, null);
  }

  private long rebase(int shard, long result, boolean exact) {
    return exact && result < 0 ? -1 : shards.rebase(shard, result);
  }
}
