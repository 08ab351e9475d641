package io.minwep.internal.search.integer;

import io.minwep.internal.format.BitmapLayout;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Region;

/**
 * Reads the section that {@link BitmapLayout} describes. It is its own guide: a leaf is one word,
 * and a subtraction finds it. Keys that it does not cover are left to the plan's fallback.
 *
 * @param layout the layout
 * @param words its words
 * @param wordCounts their counts
 * @param pageCounts the pages' counts
 */
record Bitmap(BitmapLayout layout, Region words, Region wordCounts, Region pageCounts)
    implements Guide, KeyLayout {
  static Bitmap of(Region bytes) {
    BitmapLayout layout =
        new BitmapLayout(bytes.getLong(BitmapLayout.ORIGIN), bytes.getLong(BitmapLayout.LAST));
    return new Bitmap(
        layout,
        bytes.slice(BitmapLayout.WORDS),
        bytes.slice(layout.wordCountsOffset()),
        bytes.slice(layout.pageCountsOffset()));
  }

  @Override
  public long estimate(long key) {
    return key < layout.origin() || key > layout.last() ? NO_HINT : layout.word(key);
  }

  @Override
  public long refine(long word, long key) {
    return word;
  }

  @Override
  public long resolve(long hint, long key) {
    throw new UnsupportedOperationException("the fallback resolves hints");
  }

  @Override
  public long locate(long word, long key) {
    return word * Long.BYTES;
  }

  @Override
  public int prefetch(long word, long offset) {
    return 0;
  }

  @Override
  public long rank(long word, long offset, long key) {
    // The mask keeps a damaged count from giving a negative rank.
    return (pageCounts.getLong((word >>> BitmapLayout.PAGE_BITS) * Long.BYTES) & TreeShape.MAX_KEYS)
        + Short.toUnsignedLong(wordCounts.getShort(word * Short.BYTES))
        + Long.bitCount(words.getLong(offset) & ~(-1L << (key - layout.origin())));
  }

  @Override
  public long match(long word, long offset, long key) {
    return words.getLong(offset) << ~(key - layout.origin());
  }

  @Override
  public long separator(long word) {
    return layout.last();
  }
}
