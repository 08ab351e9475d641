package io.minwep.builder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.Index;
import io.minwep.KeyType;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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
    int[] below = counts(queries, false);
    int[] notAbove = counts(queries, true);
    IntPredicate present = i -> notAbove[i] > below[i];
    IntFunction<?> indexOf = i -> present.test(i) ? below[i] : -1L;
    expect("contains", queries, present::test, i -> index.contains(queries[i]));
    expect("batched contains", queries, present::test, i -> found[i]);
    expect("rank", queries, i -> (long) below[i], i -> index.rank(queries[i]));
    expect("batched rank", queries, i -> (long) below[i], i -> ranks[i]);
    expect("indexOf", queries, indexOf, i -> index.indexOf(queries[i]));
    expect("batched indexOf", queries, indexOf, i -> indexes[i]);
    expect("floorIndex", queries, i -> notAbove[i] - 1L, i -> index.floorIndex(queries[i]));
    expect(
        "ceilingIndex",
        queries,
        i -> below[i] < keys.length ? below[i] : -1L,
        i -> index.ceilingIndex(queries[i]));
    expect("floorKey", queries, i -> keyIfAny(notAbove[i] - 1), i -> index.floorKey(queries[i]));
    expect("ceilingKey", queries, i -> keyIfAny(below[i]), i -> index.ceilingKey(queries[i]));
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

  private int[] counts(long[] queries, boolean equalToo) {
    int[] counts = new int[queries.length];
    Arrays.setAll(counts, i -> count(queries[i], equalToo));
    return counts;
  }

  /**
   * Each lookup is a function of its own, so that C2 compiles it alone. One loop over them all
   * would inline every search, and be compiled again for each new kind of index.
   */
  private void expect(
      String lookup, long[] queries, IntFunction<?> expected, IntFunction<?> actual) {
    for (int i = 0; i < queries.length; i++) {
      Object wanted = expected.apply(i);
      Object found = actual.apply(i);
      if (!wanted.equals(found)) {
        assertEquals(wanted, found, lookup + "(" + queries[i] + ") in " + keys.length + " " + type);
      }
    }
  }
}
