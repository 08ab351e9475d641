package io.minwep.internal.search.integer;

import io.minwep.internal.format.BitmapLayout;
import io.minwep.internal.memory.Region;

/**
 * The plan of a search in the guide that {@link BitmapLayout} describes. Keys are in their stored
 * form.
 *
 * @param tree the tree section
 * @param layout the guide's layout
 * @param words its words
 * @param wordCounts their counts
 * @param pageCounts the pages' counts
 * @param fallback the search for keys that the bitmap does not cover
 */
record BitmapPlan(
    Tree tree,
    BitmapLayout layout,
    Region words,
    Region wordCounts,
    Region pageCounts,
    IntegerSearch fallback)
    implements Plan {
  private static final SearchSpecializer<IntegerSearch> SEARCH =
      new SearchSpecializer<>(IntegerSearch.class, BitmapSearch.class, /* usesKernel= */ false);

  static BitmapPlan of(Tree tree, Region bytes, IntegerSearch fallback) {
    BitmapLayout layout =
        new BitmapLayout(bytes.getLong(BitmapLayout.ORIGIN), bytes.getLong(BitmapLayout.LAST));
    return new BitmapPlan(
        tree,
        layout,
        bytes.slice(BitmapLayout.WORDS),
        bytes.slice(layout.wordCountsOffset()),
        bytes.slice(layout.pageCountsOffset()),
        fallback);
  }

  @Override
  public IntegerSearch newSearch(boolean specialized) {
    return SEARCH.newInstance(specialized, this);
  }

  boolean covers(long key) {
    return key >= layout.origin() && key <= layout.last();
  }

  boolean contains(long key) {
    return (words.getLong(layout.word(key) * Long.BYTES) >>> (key - layout.origin()) & 1) != 0;
  }

  long find(long key) {
    long word = layout.word(key);
    long bit = key - layout.origin();
    long bits = words.getLong(word * Long.BYTES);
    long rank =
        pageCounts.getLong((word >>> BitmapLayout.PAGE_BITS) * Long.BYTES)
            + Short.toUnsignedLong(wordCounts.getShort(word * Short.BYTES))
            + Long.bitCount(bits & ~(-1L << bit));
    return rank ^ ((bits >>> bit & 1) - 1);
  }
}
