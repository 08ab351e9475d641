package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.PageTableLayout;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;

/**
 * Finds a key's page through the table that {@link PageTableLayout} describes. Each step keeps a
 * quarter of the window. A key past the end of its window gets the complement of that end as a
 * hint.
 *
 * @param tree the tree of the pages' first keys
 * @param table their records
 * @param radix the radix table
 * @param windowBits the binary logarithm of the number of pages in a window
 * @param least the least stored key
 * @param greatest the greatest
 */
record PageGuide(
    Tree tree, PageTable table, RadixTable radix, int windowBits, long least, long greatest)
    implements Guide {
  /** Beyond so many pages from a hint, descending the tree is faster than searching on. */
  private static final int NEAR_BITS = PageTableLayout.MAX_WINDOW_BITS;

  static PageGuide of(Region section, Tree tree, Header header) {
    PageTableLayout layout = PageTableLayout.of(header);
    return new PageGuide(
        tree,
        new PageTable(section),
        RadixTable.of(
            section.slice(layout.radixOffset()), layout.nested(), layout.startBytes(), header),
        layout.windowBits(),
        header.least(),
        header.greatest());
  }

  /** The estimate is the start of the key's window. The greatest key would pass the padding. */
  @Override
  public long estimate(long key) {
    return Long.compareUnsigned(key - least, greatest - least) >= 0 ? NO_HINT : radix.start(key);
  }

  @Override
  public long refine(long start, long key) {
    if (key >= table.firstAfter(start, 1 << windowBits)) {
      return ~(start + (1 << windowBits));
    }
    return windowBits == 1
        ? start + 1 - below(key, table.firstAfter(start, 1))
        : descend(levels(), start, key);
  }

  @Override
  public int levels() {
    return (windowBits - 1) / 2;
  }

  /** Each read in the source takes a share of the JIT's inlining budget, so this is a loop. */
  @Override
  public long descend(int level, long page, long key) {
    long passed = 3;
    for (int quarter = 1; quarter < 4; quarter++) {
      passed -= below(key, table.firstAfter(page, quarter << (2 * level)));
    }
    return page + (passed << (2 * level));
  }

  @Override
  public long resolve(long hint, long key) {
    if (hint == NO_HINT || key >= table.firstAfter(~hint, 1 << NEAR_BITS)) {
      return descendTree(key);
    }
    long page = ~hint;
    for (int level = NEAR_BITS / 2 - 1; level >= 0; level--) {
      page = descend(level, page, key);
    }
    return page;
  }

  @Override
  public int prefetch(int level, long page) {
    return table.bytes().length() > Tree.CACHE_BYTES ? (int) table.firstAfter(page, 1) : 0;
  }

  /**
   * Returns 1 if a key is below another, or else 0. A subtraction serves unless it can overflow.
   */
  private long below(long key, long other) {
    return greatest - least >= 0 ? (key - other) >>> 63 : BranchFree.below(key, other);
  }

  private long descendTree(long key) {
    long passed = 0;
    for (long step = Long.highestOneBit(tree.lastRank() + 1); step > 0; step >>>= 1) {
      long node = passed + step - 1;
      passed += node > tree.lastRank() ? 0 : step & (below(key, tree.keyAt(node)) - 1);
    }
    return Math.max(passed - 1, 0); // Only damage puts the least key after this one.
  }
}
