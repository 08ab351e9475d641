package io.minwep.internal.store;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.search.integer.IntegerSearch;

/** Sends each integer key to the shard that owns it. Damage is reported under the shard's name. */
final class ShardedIntegerSearch extends IntegerSearch {
  private final OpenShards shards;
  private final Manifest manifest;
  private final long[] leastKeys;
  private final ScratchPool<ShardGroups> groups;

  ShardedIntegerSearch(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest();
    leastKeys =
        manifest.shards().stream()
            .map(Shard::least)
            .mapToLong(manifest.encoding()::fromBytes)
            .toArray();
    groups = new ScratchPool<>(() -> new ShardGroups(leastKeys.length));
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

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    ShardGroups group = groups.take();
    for (int start = from; start < to; ) {
      start = sort(group, keys, start, to);
      while (group.next()) {
        containsGroup(group, keys, found);
      }
    }
    groups.give(group);
  }

  /** A shard's least key is ranked from the manifest, so a scan that ends there needs no more. */
  @Override
  public long find(long key) {
    if (leastKeys.length == 0) {
      return ~0;
    }
    int shard = manifest.shardOf(key);
    if (key == leastKeys[shard]) {
      return manifest.firstRank(shard);
    }
    FileStore store = shards.get(shard);
    try {
      return shards.rebase(shard, store.integerSearch().get().find(key));
    } catch (IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    ShardGroups group = groups.take();
    for (int start = from; start < to; ) {
      start = sort(group, keys, start, to);
      while (group.next()) {
        findGroup(group, keys, encodedRanks);
      }
    }
    groups.give(group);
  }

  @Override
  public long keyAt(long rank) {
    int shard = manifest.shardAt(rank);
    byte[] bound = shards.boundAt(shard, rank);
    return bound != null
        ? manifest.encoding().fromBytes(bound)
        : shards.get(shard).integerSearch().get().keyAt(rank - manifest.firstRank(shard));
  }

  private int sort(ShardGroups group, long[] keys, int from, int to) {
    int end = group.start(from, to);
    for (int i = from; i < end; i++) {
      group.add(manifest.shardOf(keys[i]));
    }
    return end;
  }

  private void containsGroup(ShardGroups group, long[] keys, boolean[] found) {
    boolean batched = shards.takesBatch(group);
    if (batched) {
      FileStore store = gather(group, keys);
      try {
        store.integerSearch().get().contains(group.numbers, group.found, 0, group.size);
      } catch (IndexOutOfBoundsException e) {
        throw store.explain(e);
      }
    }
    for (int i = 0; i < group.size; i++) {
      found[group.members[i]] = batched ? group.found[i] : contains(keys[group.members[i]]);
    }
  }

  private void findGroup(ShardGroups group, long[] keys, long[] encodedRanks) {
    boolean batched = shards.takesBatch(group);
    if (batched) {
      FileStore store = gather(group, keys);
      try {
        store.integerSearch().get().find(group.numbers, group.numbers, 0, group.size);
      } catch (IndexOutOfBoundsException e) {
        throw store.explain(e);
      }
    }
    for (int i = 0; i < group.size; i++) {
      encodedRanks[group.members[i]] =
          batched ? shards.rebase(group.shard, group.numbers[i]) : find(keys[group.members[i]]);
    }
  }

  private FileStore gather(ShardGroups group, long[] keys) {
    for (int i = 0; i < group.size; i++) {
      group.numbers[i] = keys[group.members[i]];
    }
    return shards.get(group.shard);
  }
}
