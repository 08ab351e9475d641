package io.minwep.builder.internal.write;

import io.minwep.internal.format.TreeShape;
import io.minwep.internal.format.WindowLayout;
import java.io.IOException;

/**
 * As much of a tree's separators as a bounded heap holds. A guide is chosen and tuned on this.
 *
 * @param tree the keys
 * @param level the lowest level of a {@link WindowLayout} that fits in memory
 * @param keys that level: evenly spaced separators, and last the greatest key
 * @param pairs adjacent separators, two by two, from evenly spaced blocks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record KeySample(TreeKeys tree, int level, long[] keys, long[] pairs) {
  private static final int MAX_KEYS = 1 << 20;
  private static final int MAX_PAIRS = 1 << 12;

  /** Reads a spool that has a separator for every block. */
  static KeySample of(KeySpool separators, TreeKeys tree) throws IOException {
    WindowLayout levels = layout(tree, 0, false, false);
    int level = 0;
    while (levels.count(level) > MAX_KEYS) {
      level++;
    }
    long[] keys = new long[(int) levels.count(level)];
    long[] pairs = new long[2 * (int) Math.min(levels.count(0) / 2, MAX_PAIRS)];
    KeySample sample = new KeySample(tree, level, keys, pairs);
    sample.fill(separators, level * levels.lineBits(), levels.count(0) / (pairs.length / 2));
    return sample;
  }

  /** Returns a layout of the window guide for these keys. */
  static WindowLayout layout(TreeKeys tree, int entryLevel, boolean nested, boolean twoLines) {
    return new WindowLayout(tree.count(), tree.encoding().bytes(), entryLevel, nested, twoLines);
  }

  /** Returns the number of ranks from one sampled key to the next. */
  long stride() {
    return 1L << (TreeShape.BLOCK_BITS + level * layout(tree, 0, false, false).lineBits());
  }

  /** Returns the block whose separator is the first of a pair. */
  long blockOfPair(int pair) {
    return pair * (layout(tree, 0, false, false).count(0) / (pairs.length / 2));
  }

  /** Estimates the rank of a key within the tree's range. A greater key never gets less. */
  double estimateRank(long key) {
    int above = 0;
    for (int last = keys.length - 1; above < last; ) {
      int middle = (above + last) >>> 1;
      above = keys[middle] < key ? middle + 1 : above;
      last = keys[middle] < key ? last : middle;
    }
    long lowKey = above == 0 ? tree.least() : keys[above - 1];
    long lowRank = Math.max(above * stride() - 1, 0);
    long highRank = Math.min((above + 1) * stride(), tree.count()) - 1;
    return key == lowKey
        ? lowRank
        : lowRank + (highRank - lowRank) * (distance(lowKey, key) / distance(lowKey, keys[above]));
  }

  /** Returns {@code high - low}, which may exceed a long. */
  static double distance(long low, long high) {
    long difference = high - low;
    return (difference >>> 1) * 2.0 + (difference & 1);
  }

  private void fill(KeySpool separators, int strideBits, long pairStride) throws IOException {
    KeySpool.Reader reader = separators.reader();
    long[] buffer = new long[4096];
    long block = 0;
    int paired = 0;
    for (int count = reader.read(buffer); count > 0; count = reader.read(buffer)) {
      for (int i = 0; i < count; i++, block++) {
        keys[(int) (block >>> strideBits)] = buffer[i];
        if (paired < pairs.length && block == (paired >> 1) * pairStride + (paired & 1)) {
          pairs[paired++] = buffer[i];
        }
      }
    }
  }
}
