package io.minwep.builder.internal.write;

import static io.minwep.internal.format.SketchLayout.FENCE_WINDOW;
import static io.minwep.internal.format.SketchLayout.TABLE_BUCKETS;
import static io.minwep.internal.format.SketchLayout.TABLE_LAST_BUCKET;
import static io.minwep.internal.format.SketchLayout.TABLE_ORIGIN;
import static io.minwep.internal.format.SketchLayout.TABLE_SHIFT;

import io.minwep.internal.format.SketchLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Builds the guide's radix tables. A table divides the span of some fences into equal buckets, and
 * a bucket with too many fences for one window gets a table of its own. Evenly spread keys need
 * only one table, and skewed keys get more where they are dense.
 */
final class RadixTables {
  /** A table over the fences {@code from} to {@code to}, exclusive, at {@code offset}. */
  private record Table(int offset, int from, int to, long origin, int shift, int lastBucket) {
    int end() {
      return offset + TABLE_BUCKETS + (lastBucket + 1) * Integer.BYTES;
    }

    long bucket(long fence) {
      return SketchLayout.bucket(fence, origin, shift, lastBucket);
    }
  }

  private final long[] fences;
  private final int runsPerFence;
  private final ByteBuffer out;
  private final Queue<Table> unfilled = new ArrayDeque<>();
  private int length;

  private RadixTables(long[] fences, int runsPerFence, int room) {
    this.fences = fences;
    this.runsPerFence = runsPerFence;
    this.out = ByteBuffer.allocate(room).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns an upper bound on the size of the root table for this many fences. */
  static long firstTableBytes(long fences) {
    return TABLE_BUCKETS + (long) maxBuckets(fences) * Integer.BYTES;
  }

  /**
   * Returns the tables. They are built breadth-first until {@code room} runs out. A bucket that is
   * left overfull is slower to search, but still correct.
   *
   * @param fences the upper fence of every {@code runsPerFence}th run but the last, ascending
   * @param room the most bytes to use, at least {@link #firstTableBytes}
   */
  static byte[] build(long[] fences, int runsPerFence, int room) {
    RadixTables tables = new RadixTables(fences, runsPerFence, room);
    tables.reserve(tables.plan(0, fences.length));
    while (!tables.unfilled.isEmpty()) {
      tables.fill(tables.unfilled.remove());
    }
    byte[] bytes = new byte[tables.length];
    tables.out.get(0, bytes);
    return bytes;
  }

  /** Two to four fences to a bucket on average leave room in the window for unevenness. */
  private static int maxBuckets(long fences) {
    return (int) Math.max(fences / 2, 4);
  }

  private Table plan(int from, int to) {
    long origin = from < to ? fences[from] : 0;
    long span = from < to ? fences[to - 1] - origin : 0;
    int shift = 1; // At least 1, so that a shifted distance is non-negative as a signed long.
    while (span >>> shift >= maxBuckets(to - from)) {
      shift++;
    }
    return new Table(length, from, to, origin, shift, (int) (span >>> shift));
  }

  private void reserve(Table table) {
    unfilled.add(table);
    length = table.end();
  }

  private void fill(Table table) {
    out.putLong(table.offset() + TABLE_ORIGIN, table.origin())
        .putInt(table.offset() + TABLE_SHIFT, table.shift())
        .putInt(table.offset() + TABLE_LAST_BUCKET, table.lastBucket());
    int to = table.from();
    for (int bucket = 0; bucket <= table.lastBucket(); bucket++) {
      int from = to;
      while (to < table.to() && table.bucket(fences[to]) == bucket) {
        to++;
      }
      out.putInt(table.offset() + TABLE_BUCKETS + bucket * Integer.BYTES, entry(from, to));
    }
  }

  private int entry(int from, int to) {
    if (to - from >= FENCE_WINDOW) {
      Table child = plan(from, to);
      if (child.lastBucket() > 0 && child.end() <= out.capacity()) {
        reserve(child);
        return ~child.offset();
      }
    }
    return from * runsPerFence;
  }
}
