package io.minwep;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Once compiled, a lookup that returns no object allocates nothing. */
@Tag("kernel")
class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /**
   * Vectors are boxed until C2 has compiled their method, which takes 5,000 calls or more. A rare
   * path is called only once a round, so the limit must be far above that.
   */
  private static final int MAX_ROUNDS = 50_000;

  private long sink;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i64",
        "u32-skewed",
        "integers",
        "ipv4-ranges",
        "u64-bare",
        "i64-spline",
        "u32-window",
        "i32-bitmap",
        "i64-pages",
        "ipv4-adjacent-packed",
        "i64-hash",
        "i64-cuckoo"
      })
  void integerLookupsAllocateNothing(String name) throws IOException {
    long[] keys =
        new SplittableRandom(1)
            .ints(2000, 0, Specimen.named(name).rows())
            .mapToLong(row -> Long.parseLong(Specimen.named(name).key().apply(row)) + row % 2)
            .toArray();
    long[] ranks = new long[keys.length];
    boolean[] found = new boolean[keys.length];
    try (Index index = Index.open(Specimen.named(name).path())) {
      assertThat(
              leastAllocatedBy(
                  () -> {
                    for (long key : keys) {
                      sink +=
                          (index.contains(key) ? 1 : 0)
                              + index.rank(key)
                              + index.indexOf(key)
                              + index.keyAt(index.floorIndex(key));
                    }
                    index.contains(keys, found);
                    index.rank(keys, ranks);
                  }))
          .isZero();
    }
    assertThat(sink).isNotZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "words",
        "urls",
        "hashes-bytes",
        "ip-ranges",
        "words-hash",
        "ip-networks",
        "ip-networks-packed"
      })
  void byteLookupsAllocateNothing(String name) throws IOException {
    byte[][] all = Specimen.named(name).byteKeys();
    byte[][] keys =
        new SplittableRandom(1)
            .ints(1000, 0, all.length)
            .mapToObj(row -> all[row])
            .toArray(byte[][]::new);
    boolean[] found = new boolean[keys.length];
    byte[] absent = all[9].clone();
    absent[absent.length - 1]++;
    try (BytesIndex index = BytesIndex.open(Specimen.named(name).path())) {
      assertThat(
              leastAllocatedBy(
                  () -> {
                    for (byte[] key : keys) {
                      sink += index.indexOf(key) + index.floorIndex(key);
                      sink += index.longestPrefixIndex(absent);
                    }
                    index.contains(keys, found);
                  }))
          .isZero();
    }
    assertThat(sink).isNotZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decimals",
        "ipv4-ranges",
        "uuid-texts",
        "hashes-bytes",
        "ip-ranges",
        "urls",
        "i64-pages"
      })
  void aCursorAllocatesNothing(String name) throws IOException {
    byte[] room = new byte[100];
    try (SortedIndex index =
        SortedIndex.openAny(Specimen.named(name).path(), IndexOptions.defaults())) {
      SortedIndexCursor cursor =
          index instanceof Index integers ? integers.cursor() : ((BytesIndex) index).cursor();
      Runnable read =
          () -> {
            sink += index.valueType() == ValueType.NONE ? 0 : cursor.copyValue(room, 0);
            sink +=
                cursor instanceof BytesIndexCursor bytes
                    ? bytes.copyKey(room, 0) + bytes.copyEnd(room, 0)
                    : ((IndexCursor) cursor).end();
          };
      Runnable thereAndBack =
          () -> {
            while (cursor.next()) {
              read.run();
            }
            while (cursor.previous()) {
              read.run();
            }
          };
      assertThat(leastAllocatedBy(thereAndBack)).isZero();
    }
    assertThat(sink).isNotZero();
  }

  @Test
  void theMeasurementSeesAllocation() throws IOException {
    try (BytesIndex index = BytesIndex.open(Specimen.named("urls").path())) {
      List<byte[]> kept = new ArrayList<>();
      assertThat(leastAllocatedBy(() -> kept.add(index.keyAt(7)))).isPositive();
    }
  }

  private static long leastAllocatedBy(Runnable round) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < MAX_ROUNDS && least > 0; i++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      round.run();
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
