package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;
import static io.minwep.internal.format.WindowLayout.LINE;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.WindowLayout;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;
import java.util.stream.IntStream;

/**
 * Reads the guide that {@link WindowLayout} describes. A key past the end of its window descends
 * from the top level, as in a static B+ tree.
 *
 * @param tree the tree
 * @param layout the layout
 * @param bytes the section, which starts with the levels
 * @param levelOffsets where each starts
 * @param entryOffset where the entry level starts
 * @param radix the radix table
 * @param least the least stored key
 * @param greatest the greatest
 */
@SuppressWarnings("ArrayRecordComponent") // Must be a record: see Plan.
record WindowGuide(
    Tree tree,
    WindowLayout layout,
    Region bytes,
    long[] levelOffsets,
    long entryOffset,
    RadixTable radix,
    long least,
    long greatest)
    implements Guide {
  static WindowGuide of(Region bytes, int parameter, Tree tree, Header header) {
    WindowLayout layout = WindowLayout.of(header, parameter);
    long[] offsets =
        IntStream.rangeClosed(0, layout.topLevel() + 1).mapToLong(layout::levelOffset).toArray();
    return new WindowGuide(
        tree,
        layout,
        bytes,
        offsets,
        offsets[layout.entryLevel()],
        RadixTable.of(
            bytes.slice(layout.radixOffset()), layout.nested(), layout.startBytes(), header),
        header.least(),
        header.greatest());
  }

  /** The estimate is the start of the key's window. */
  @Override
  public long estimate(long key) {
    return key < least || key > greatest ? NO_HINT : radix.start(key);
  }

  @Override
  public long refine(long start, long key) {
    long window = entryOffset + start * layout.keyBytes();
    int passed = countBelow(window, key) + (layout.twoLines() ? countBelow(window + LINE, key) : 0);
    return passed == layout.windowKeys() ? NO_HINT : start + passed;
  }

  @Override
  public int levels() {
    return layout.entryLevel();
  }

  @Override
  public int prefetch(int level, long index) {
    if (!isLarge(level)) {
      return 0;
    }
    if (level < levels()) {
      return bytes.getInt(offset(level) + index * LINE);
    }
    long window = entryOffset + index * layout.keyBytes();
    return bytes.getInt(window) + bytes.getInt(window + LINE - Integer.BYTES);
  }

  /** A window's start, or a line's middle, is the likeliest result of searching it. */
  @Override
  public int prefetchUnder(int level, long index) {
    long likeliest = level == levels() ? index : (2 * index + 1) << (layout.lineBits() - 1);
    if (level > 0) {
      return isLarge(level - 1) ? bytes.getInt(offset(level - 1) + likeliest * LINE) : 0;
    }
    return levels() > 0 && tree.isHuge() ? (int) tree.keyNear(likeliest << BLOCK_BITS) : 0;
  }

  @Override
  public long descend(int level, long line, long key) {
    return (line << layout.lineBits()) + countBelow(offset(level) + line * LINE, key);
  }

  @Override
  public long matchSeparator(long block, long key) {
    long separator =
        layout.keyBytes() == Long.BYTES
            ? bytes.getLong(block * Long.BYTES)
            : bytes.getInt(block * Integer.BYTES);
    return BranchFree.negativeIfEqual(separator, key);
  }

  @Override
  public long resolve(long hint, long key) {
    long index = 0;
    for (int level = levelOffsets.length - 2; level >= 0; level--) {
      index = descend(level, index, key);
    }
    return index;
  }

  /** The JIT does not treat an array's elements as constants, so level 0 is spelled out. */
  private long offset(int level) {
    return level == 0 ? 0 : levelOffsets[level];
  }

  /** Each level is an eighth of the one below, or less. */
  private boolean isLarge(int level) {
    return bytes.length() >>> (level * layout.lineBits()) > Tree.CACHE_BYTES;
  }

  private int countBelow(long offset, long key) {
    return layout.keyBytes() == Long.BYTES
        ? KERNEL.longsBelowInLine(bytes, offset, key)
        : KERNEL.intsBelowInLine(bytes, offset, (int) key);
  }
}
