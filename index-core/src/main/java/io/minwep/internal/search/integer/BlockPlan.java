package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.search.kernel.Prefetch;

/**
 * The plan of a search that finds a key's block, and then scans it.
 *
 * @param tree the tree section
 * @param guide what finds the block
 * @param encoding the type of the keys
 * @param least the least key, not in its stored form
 * @param greatest the greatest, likewise
 */
record BlockPlan(Tree tree, Guide guide, KeyEncoding encoding, long least, long greatest)
    implements Plan {
  private static final SearchSpecializer<IntegerSearch> SINGLE =
      new SearchSpecializer<>(IntegerSearch.class, BlockSearch.class, /* usesKernel= */ true);
  private static final SearchSpecializer<BatchSearch> BATCHED =
      new SearchSpecializer<>(BatchSearch.class, BlockBatches.class, /* usesKernel= */ true);

  static BlockPlan of(Tree tree, Guide guide, Header header) {
    KeyEncoding encoding = header.encoding();
    return new BlockPlan(
        tree, guide, encoding, encoding.decode(header.least()), encoding.decode(header.greatest()));
  }

  @Override
  public IntegerSearch newSearch(boolean specialized) {
    return SINGLE.newInstance(specialized, this, BATCHED.newInstance(specialized, this));
  }

  /**
   * Reads what lies under an index in one of the guide's levels: in the next level, or in the tree.
   * The search will go there or to the same page, so the two cache misses overlap.
   */
  void prefetchUnder(int level, long index) {
    if (level > 0) {
      Prefetch.keep(guide.prefetch(level - 1, index));
    } else if (tree.bytes().length() >>> BLOCK_BITS > Tree.CACHE_BYTES) {
      Prefetch.keep((int) tree.keyNear(index << BLOCK_BITS));
    }
  }

  /** Returns the encoded rank of a key for which the guide gave only a hint. */
  long findFromHint(long hint, long key) {
    if (isOutside(key)) {
      return encoding.compare(key, least) < 0 ? ~0 : ~(tree.lastRank() + 1);
    }
    long stored = key + tree.bias();
    long block = guide.resolve(hint, stored);
    return tree.encode(
        (block << BLOCK_BITS) + tree.countBelowInBlock(tree.locateBlock(block), stored), stored);
  }

  /**
   * The same for {@code contains}. Such a key is often a separator, and its block need not be read.
   */
  boolean containsFromHint(long hint, long key) {
    if (isOutside(key)) {
      return false;
    }
    long stored = key + tree.bias();
    long block = guide.resolve(hint, stored);
    return tree.blockSeparator(block) == stored
        || tree.blockContains(tree.locateBlock(block), stored);
  }

  private boolean isOutside(long key) {
    return encoding.compare(key, least) < 0 || encoding.compare(key, greatest) > 0;
  }
}
