package io.minwep.builder.internal.write;

import io.minwep.internal.format.SketchLayout;
import io.minwep.internal.format.WindowLayout;
import java.io.IOException;

/**
 * The radix table of a {@link WindowLayout}, which maps a key to the index of a start. A greater
 * key never has a smaller index.
 *
 * @param origin the key at which the first bucket starts
 * @param shift the binary logarithm of a bucket's width
 * @param lastBucket the number of the last bucket
 * @param subTables two numbers for each bucket if the table is nested, and otherwise none
 * @param starts the number of starts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WindowRadix(long origin, int shift, int lastBucket, long[] subTables, int starts) {
  /** So many keys at each end fit in a window, and need no buckets of their own. */
  private static final int OUTLIERS = 3;

  /** Divides the range of sorted keys into at most so many equal buckets. */
  static WindowRadix flat(long[] keys, long buckets) {
    return dividing(keys, 0, keys.length, buckets);
  }

  /** Divides a whole range likewise, so that a reader need not clamp any key within it. */
  static WindowRadix spanning(long least, long greatest, long buckets) {
    long span = greatest - least;
    // Without a shift, a distant outlier's bucket could be negative.
    int shift = 1;
    while (Long.compareUnsigned(span >>> shift, Math.min(buckets - 1, WindowLayout.MAX_SUB_BUCKET))
        > 0) {
      shift++;
    }
    int lastBucket = (int) (span >>> shift);
    return new WindowRadix(least, shift, lastBucket, new long[0], lastBucket + 1);
  }

  /** Divides each bucket of this table further, in proportion to its keys. */
  WindowRadix nest(long[] keys, double startsPerKey) {
    long[] tables = new long[2 * (lastBucket + 1)];
    int total = 0;
    for (int bucket = 0, from = 0, to = 0; bucket <= lastBucket; bucket++, from = to) {
      while (to < keys.length && startIndex(keys[to]) == bucket) {
        to++;
      }
      WindowRadix table = dividing(keys, from, to, (long) ((to - from) * startsPerKey));
      tables[2 * bucket] = table.origin;
      tables[2 * bucket + 1] = WindowLayout.subTable(total, table.lastBucket, table.shift);
      total += table.starts;
    }
    return new WindowRadix(origin, shift, lastBucket, tables, total);
  }

  boolean isNested() {
    return subTables.length > 0;
  }

  int startIndex(long key) {
    int bucket = (int) SketchLayout.bucket(key, origin, shift, lastBucket);
    return isNested()
        ? (int) WindowLayout.startIndex(key, subTables[2 * bucket], subTables[2 * bucket + 1])
        : bucket;
  }

  long length(int startBytes) {
    return SketchLayout.TABLE_BUCKETS
        + (long) subTables.length * Long.BYTES
        + (long) starts * startBytes;
  }

  /** Returns the shares of the keys that lie beyond a window of one line, and of two. */
  double[] overflow(long[] keys, int lineKeys) {
    long pastOne = 0;
    long pastTwo = 0;
    for (int i = 0, start = 0, previous = -1; i < keys.length; i++) {
      int index = startIndex(keys[i]);
      start = index == previous ? start : i;
      previous = index;
      pastOne += (lineKeys - 1 - (i - start)) >>> 31;
      pastTwo += (2 * lineKeys - 1 - (i - start)) >>> 31;
    }
    return new double[] {(double) pastOne / keys.length, (double) pastTwo / keys.length};
  }

  /** Writes all but the starts. */
  void writeTables(SectionWriter section) throws IOException {
    section.room(SketchLayout.TABLE_BUCKETS).putLong(origin).putInt(shift).putInt(lastBucket);
    for (long number : subTables) {
      section.room(Long.BYTES).putLong(number);
    }
  }

  void write(SectionWriter section, long[] keys, int startBytes) throws IOException {
    writeTables(section);
    for (int index = 0, start = 0; index < starts; index++) {
      while (start < keys.length - 1 && startIndex(keys[start]) < index) {
        start++;
      }
      section.putNumber(start, startBytes);
    }
  }

  private static WindowRadix dividing(long[] keys, int from, int to, long buckets) {
    if (to - from <= 2 * OUTLIERS || buckets < 2) {
      return new WindowRadix(0, 0, 0, new long[0], 1);
    }
    return spanning(keys[from + OUTLIERS], keys[to - 1 - OUTLIERS], buckets);
  }
}
