package io.minwep.internal.store;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sends each key to the shard that owns it. A shard's least key is in the manifest, and is answered
 * even if the shard is not open, so that a scan can end there.
 *
 * <p>One path serves both kinds of key: a key is a number if its bytes are null. Each result is an
 * encoded rank, of which an <i>exact</i> search promises only the sign and, for byte keys that are
 * present, the rank.
 */
final class ShardRouter {
  private final OpenShards shards;
  private final Manifest manifest;
  private final ShardedColumns columns;
  private final ScratchPool<ShardGroups> groups;

  ShardRouter(OpenShards shards) {
    this.shards = shards;
    manifest = shards.manifest;
    columns = new ShardedColumns(shards);
    groups = new ScratchPool<>(() -> new ShardGroups(manifest.shards().size()));
  }

  Readers readers() {
    return manifest.encoding().isBytes()
        ? Readers.of(new Bytes(), columns)
        : Readers.of(new Integers(), columns, columns);
  }

  private long ask(long number, byte @Nullable [] bytes, int length, boolean exact) {
    int shard = bytes == null ? manifest.shardOf(number) : manifest.shardOf(bytes, length);
    if (!shards.isOpen(shard)) {
      if (manifest.shards().isEmpty()) {
        return ~0;
      }
      byte[] least = manifest.shards().get(shard).least();
      if (bytes == null
          ? number == manifest.encoding().fromBytes(least)
          : Arrays.equals(bytes, 0, length, least, 0, least.length)) {
        return manifest.firstRank(shard);
      }
    }
    try {
      if (bytes == null) {
        IntegerSearch search = shards.readers(shard).integerSearch();
        return rebase(shard, exact ? (search.contains(number) ? 1 : 0) - 1 : search.find(number));
      }
      BytesSearch search = shards.readers(shard).bytesSearch();
      return rebase(shard, exact ? search.indexOf(bytes, length) : search.find(bytes, length));
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(shard, e);
    }
  }

  /**
   * Takes a {@code long[]} or a {@code byte[][]}, and fills a {@code long[]} or a {@code
   * boolean[]}.
   */
  private void ask(Object keys, Object results, int from, int to, boolean exact) {
    ShardGroups group = groups.take();
    for (int start = from; start < to; ) {
      start = group.sort(manifest, keys, start, to);
      while (group.next(keys)) {
        ask(group, exact);
        group.deliver(results);
      }
    }
    groups.give(group);
  }

  /** Puts each key's result in {@code group.numbers}. */
  private void ask(ShardGroups group, boolean exact) {
    boolean bytes = manifest.encoding().isBytes();
    if (group.size < ShardGroups.MIN_BATCH || !shards.isOpen(group.shard)) {
      for (int i = 0; i < group.size; i++) {
        byte[] key = bytes ? group.strings[i] : null;
        group.numbers[i] = ask(group.numbers[i], key, key == null ? 0 : key.length, exact);
      }
      return;
    }
    Readers readers = shards.readers(group.shard);
    try {
      if (bytes && exact) {
        readers.bytesSearch().indexOf(group.strings, group.numbers, 0, group.size);
      } else if (bytes) {
        readers.bytesSearch().find(group.strings, group.numbers, 0, group.size);
      } else if (exact) {
        readers.integerSearch().contains(group.numbers, group.found, 0, group.size);
      } else {
        readers.integerSearch().find(group.numbers, group.numbers, 0, group.size);
      }
    } catch (IndexOutOfBoundsException e) {
      throw shards.explain(group.shard, e);
    }
    for (int i = 0; i < group.size; i++) {
      group.numbers[i] =
          rebase(group.shard, exact && !bytes ? (group.found[i] ? 1 : 0) - 1 : group.numbers[i]);
    }
  }

  /** Turns an encoded rank within a shard into one within the folder, with no branch. */
  private long rebase(int shard, long encodedRank) {
    return (IntegerSearch.decodeRank(encodedRank) + manifest.firstRank(shard))
        ^ (encodedRank >> 63);
  }

  private final class Integers extends IntegerSearch {
    @Override
    public long keyAt(long rank) {
      return columns.integerAt(rank);
    }

    @Override
    public long find(long key) {
      return ask(key, null, 0, false);
    }

    @Override
    public void find(long[] keys, long[] encodedRanks, int from, int to) {
      ask(keys, encodedRanks, from, to, false);
    }

    @Override
    public boolean contains(long key) {
      return ask(key, null, 0, true) >= 0;
    }

    @Override
    public void contains(long[] keys, boolean[] found, int from, int to) {
      ask(keys, found, from, to, true);
    }
  }

  private final class Bytes extends BytesSearch {
    @Override
    public byte[] keyAt(long rank) {
      return columns.bytesAt(rank);
    }

    @Override
    public void decode(long rank, long from, long to, KeyBlock block) {
      columns.decode(rank, from, to, block);
    }

    @Override
    public long find(byte[] key, int length) {
      return ask(0, key, length, false);
    }

    @Override
    public void find(byte[][] keys, long[] encodedRanks, int from, int to) {
      ask(keys, encodedRanks, from, to, false);
    }

    @Override
    public long indexOf(byte[] key, int length) {
      return Math.max(ask(0, key, length, true), -1);
    }

    @Override
    public void indexOf(byte[][] keys, long[] ranks, int from, int to) {
      ask(keys, ranks, from, to, true);
      for (int i = from; i < to; i++) {
        ranks[i] |= ranks[i] >> 63;
      }
    }
  }
}
