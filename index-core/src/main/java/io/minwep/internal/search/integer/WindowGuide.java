package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.TABLE_BUCKETS;
import static io.minwep.internal.format.SketchLayout.TABLE_LAST_BUCKET;
import static io.minwep.internal.format.SketchLayout.TABLE_ORIGIN;
import static io.minwep.internal.format.SketchLayout.TABLE_SHIFT;
import static io.minwep.internal.format.WindowLayout.LINE;
import static io.minwep.internal.format.WindowLayout.SUB_TABLE_BYTES;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.SketchLayout;
import io.minwep.internal.format.WindowLayout;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;
import io.minwep.internal.search.kernel.Prefetch;
import java.util.stream.IntStream;

/**
 * Reads the guide that {@link WindowLayout} describes. A key past the end of its window descends
 * from the top level, as in a static B+ tree.
 *
 * @param layout the layout
 * @param levels the section, which starts with the levels
 * @param levelOffsets where each starts
 * @param entryOffset where the entry level starts
 * @param radix the radix table
 * @param least the least stored key
 * @param greatest the greatest
 */
@SuppressWarnings("ArrayRecordComponent") // Must be a record: see Plan.
record WindowGuide(
    WindowLayout layout,
    Region levels,
    long[] levelOffsets,
    long entryOffset,
    Radix radix,
    long least,
    long greatest)
    implements Guide {
  /** Leads from a key to the start of its window. */
  record Radix(
      long origin,
      int shift,
      int lastBucket,
      boolean nested,
      Region subTables,
      Region starts,
      boolean shortStarts) {
    static Radix of(Region bytes, WindowLayout layout) {
      int lastBucket = bytes.getInt(TABLE_LAST_BUCKET);
      Region buckets = bytes.slice(TABLE_BUCKETS);
      return new Radix(
          bytes.getLong(TABLE_ORIGIN),
          bytes.getInt(TABLE_SHIFT),
          lastBucket,
          layout.nested(),
          buckets,
          buckets.slice(layout.nested() ? (lastBucket + 1L) * SUB_TABLE_BYTES : 0),
          layout.startBytes() == Short.BYTES);
    }

    long start(long key) {
      long index = SketchLayout.bucket(key, origin, shift, lastBucket);
      if (nested) {
        long at = index * SUB_TABLE_BYTES;
        index =
            WindowLayout.startIndex(key, subTables.getLong(at), subTables.getLong(at + Long.BYTES));
      }
      return shortStarts
          ? Short.toUnsignedLong(starts.getShort(index * Short.BYTES))
          : Integer.toUnsignedLong(starts.getInt(index * Integer.BYTES));
    }
  }

  static WindowGuide of(Region bytes, int parameter, Header header) {
    WindowLayout layout = WindowLayout.of(header, parameter);
    long[] offsets =
        IntStream.rangeClosed(0, layout.topLevel() + 1).mapToLong(layout::levelOffset).toArray();
    return new WindowGuide(
        layout,
        bytes,
        offsets,
        offsets[layout.entryLevel()],
        Radix.of(bytes.slice(layout.radixOffset()), layout),
        header.least(),
        header.greatest());
  }

  @Override
  public long findBlock(long key) {
    if (key < least || key > greatest) {
      return NO_HINT;
    }
    long index = searchWindow(radix.start(key), key);
    return index < 0 ? NO_HINT : descend(index, layout.entryLevel(), key);
  }

  @Override
  public long matchSeparator(long block, long key) {
    long separator =
        layout.keyBytes() == Long.BYTES
            ? levels.getLong(block * Long.BYTES)
            : levels.getInt(block * Integer.BYTES);
    return BranchFree.equalSign(separator, key) >> 63;
  }

  @Override
  public long resolve(long hint, long key) {
    return descend(0, levelOffsets.length - 1, key);
  }

  @Override
  public void findBlocks(BatchScratch batch) {
    findStarts(batch);
    searchWindows(batch);
    for (int level = layout.entryLevel() - 1; level >= 0; level--) {
      searchLines(batch, level);
    }
    for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
      batch.leaves[Long.numberOfTrailingZeros(rest)] = NO_HINT;
    }
  }

  /** A key out of range is replaced by the least for the steps that follow. */
  private void findStarts(BatchScratch batch) {
    long outside = 0;
    for (int i = 0; i < batch.count; i++) {
      long key = batch.keys[i];
      if (key < least || key > greatest) {
        outside |= 1L << i;
        key = least;
      }
      batch.estimates[i] = key;
      batch.leaves[i] = radix.start(key);
    }
    batch.unanswered = outside;
  }

  private void searchWindows(BatchScratch batch) {
    if (isLarge(layout.entryLevel())) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        long window = entryOffset + batch.leaves[i] * layout.keyBytes();
        sum += levels.getInt(window) + levels.getInt(window + LINE - Integer.BYTES);
      }
      Prefetch.keep(sum);
    }
    long overflowed = 0;
    for (int i = 0; i < batch.count; i++) {
      batch.leaves[i] = searchWindow(batch.leaves[i], batch.estimates[i]);
      overflowed |= batch.leaves[i] >>> 63 << i;
    }
    for (; overflowed != 0; overflowed &= overflowed - 1) {
      int i = Long.numberOfTrailingZeros(overflowed);
      batch.leaves[i] = 0;
      for (int level = levelOffsets.length - 2; level >= layout.entryLevel(); level--) {
        batch.leaves[i] = searchLine(levelOffsets[level], batch.leaves[i], batch.estimates[i]);
      }
    }
  }

  private void searchLines(BatchScratch batch, int level) {
    long offset = levelOffsets[level];
    if (isLarge(level)) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += levels.getInt(offset + batch.leaves[i] * LINE);
      }
      Prefetch.keep(sum);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.leaves[i] = searchLine(offset, batch.leaves[i], batch.estimates[i]);
    }
  }

  private boolean isLarge(int level) {
    return levelOffsets[level + 1] - levelOffsets[level] > Tree.CACHE_BYTES;
  }

  /**
   * Returns the index of the first key that is not below this one, or -1 if the window has none.
   */
  private long searchWindow(long start, long key) {
    long window = entryOffset + start * layout.keyBytes();
    int passed = countBelow(window, key) + (layout.twoLines() ? countBelow(window + LINE, key) : 0);
    return passed == layout.windowKeys() ? -1 : start + passed;
  }

  /** Goes from an index in one level to the block, through a line of each level below. */
  private long descend(long index, int fromLevel, long key) {
    long found = index;
    for (int level = fromLevel - 1; level >= 0; level--) {
      found = searchLine(levelOffsets[level], found, key);
    }
    return found;
  }

  private long searchLine(long levelOffset, long line, long key) {
    return (line << layout.lineBits()) + countBelow(levelOffset + line * LINE, key);
  }

  private int countBelow(long offset, long key) {
    return layout.keyBytes() == Long.BYTES
        ? KERNEL.longsBelowInLine(levels, offset, key)
        : KERNEL.intsBelowInLine(levels, offset, (int) key);
  }
}
