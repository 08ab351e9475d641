package io.minwep.builder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.Index;
import io.minwep.KeyType;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** What every lookup must answer, from a sorted array. */
final class Oracle {
  /** Enough for every key of a small index, and too few to have a search compiled. */
  private static final int FEW_PROBES = 1100;

  private static final int LONGEST_SCAN = 1 << 20;

  private final KeyType type;
  private final long[] keys;

  Oracle(KeyType type, long[] keys) {
    this.type = type;
    this.keys = keys;
  }

  void check(Index index) {
    check(index, FEW_PROBES);
  }

  void check(Index index, int probes) {
    assertEquals(keys.length, index.size());
    assertEquals(type, index.keyType());
    if (keys.length <= LONGEST_SCAN) {
      assertArrayEquals(keys, index.keys().toArray());
    } else {
      for (int rank = keys.length - 1; rank >= 0; rank -= 97) {
        assertEquals(keys[rank], index.keyAt(rank));
      }
    }

    long[] queries = queries(probes);
    boolean[] found = new boolean[queries.length];
    long[] ranks = queries.clone();
    index.contains(queries, found);
    index.rank(ranks, ranks);
    long[] indexes = queries.clone();
    index.indexOf(indexes, indexes);
    for (int i = 0; i < queries.length; i++) {
      long key = queries[i];
      int below = count(key, false);
      int notAbove = count(key, true);
      boolean present = notAbove > below;
      expect("contains", key, present, index.contains(key));
      expect("batched contains", key, present, found[i]);
      expect("rank", key, (long) below, index.rank(key));
      expect("batched rank", key, (long) below, ranks[i]);
      expect("indexOf", key, present ? below : -1L, index.indexOf(key));
      expect("batched indexOf", key, present ? below : -1L, indexes[i]);
      expect("floorIndex", key, notAbove - 1L, index.floorIndex(key));
      expect("ceilingIndex", key, below < keys.length ? below : -1L, index.ceilingIndex(key));
      expect("floorKey", key, keyIfAny(notAbove - 1), index.floorKey(key));
      expect("ceilingKey", key, keyIfAny(below), index.ceilingKey(key));
    }
    for (int i = 1; i < queries.length; i += 1 + queries.length / 8) {
      int from = count(queries[i - 1], false);
      int to = Math.max(from, count(queries[i], false));
      assertEquals(to - from, index.range(queries[i - 1], queries[i]).spliterator().estimateSize());
      assertArrayEquals(
          Arrays.copyOfRange(keys, from, Math.min(to, from + 5000)),
          index.range(queries[i - 1], queries[i]).limit(5000).toArray());
    }
  }

  /** Keys, their neighbours and the points midway, and the edges of every type's range. */
  private long[] queries(int probes) {
    int n = keys.length;
    LongStream probed =
        n <= probes
            ? LongStream.range(0, n)
            : LongStream.concat(
                new SplittableRandom(n).longs(probes, 0, n),
                LongStream.of(0, n / 2 - 50, n - 100).flatMap(i -> LongStream.range(i, i + 100)));
    LongStream near =
        probed.flatMap(
            i -> {
              long key = keys[(int) i];
              long next = keys[(int) Math.min(i + 1, n - 1)];
              return LongStream.of(key - 1, key, key + 1, key + ((next - key) >>> 1));
            });
    LongStream edges =
        LongStream.of(Long.MIN_VALUE, Integer.MIN_VALUE, 0, 1L << 31, 1L << 32)
            .flatMap(edge -> LongStream.rangeClosed(edge - 2, edge + 1).distinct());
    LongStream wrapped =
        n == 0 ? LongStream.empty() : LongStream.of(keys[n / 2] + (1L << 32), ~keys[n / 2]);
    return LongStream.concat(
            LongStream.concat(edges, LongStream.of(Long.MAX_VALUE, Long.MIN_VALUE)),
            LongStream.concat(wrapped, near))
        .toArray();
  }

  private OptionalLong keyIfAny(int rank) {
    return rank < 0 || rank == keys.length ? OptionalLong.empty() : OptionalLong.of(keys[rank]);
  }

  private int count(long key, boolean equalToo) {
    int low = 0;
    for (int high = keys.length; low < high; ) {
      int middle = (low + high) >>> 1;
      int order =
          type == KeyType.U64
              ? Long.compareUnsigned(keys[middle], key)
              : Long.compare(keys[middle], key);
      if (order < 0 || (equalToo && order == 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void expect(String lookup, long key, Object expected, Object actual) {
    assertEquals(expected, actual, () -> lookup + "(" + key + ") in " + keys.length + " " + type);
  }
}
