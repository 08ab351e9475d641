package io.minwep.internal.search.integer;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.WORD_BITS;
import static io.minwep.internal.format.PageLayout.form;
import static io.minwep.internal.format.PageLayout.shift;
import static io.minwep.internal.search.integer.Pages.FOUND;

import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.PageLayout;

/**
 * Searches the {@linkplain PageLayout pages} that are bitmaps or runs. {@link Pages} gives a key in
 * one a negative location: the complement of its bucket.
 *
 * @param table the pages' records
 * @param decoder the pages
 */
record DensePages(PageTable table, PageDecoder decoder) {
  /** As {@link KeyLayout#prefetch}. */
  int prefetch(long page, long location) {
    return (int) decoder.word(table.shape(page), ~location);
  }

  /** Returns the rank of the bucket's first key. */
  long firstRank(long page, long location) {
    long counts = table.counts(page);
    long starts = decoder.starts(table.shape(page), ~location);
    return PageLayout.rank(counts) + PageLayout.keysBefore(counts, ~location, starts);
  }

  /**
   * Counts the bucket's keys that are below a key, and adds {@link Pages#FOUND} if it is present.
   */
  long search(long page, long location, long key) {
    long shape = table.shape(page);
    long distance = key - table.first(page);
    long word = decoder.word(shape, ~location);
    if (form(shape) != BITMAP) {
      return searchRun(page, word, distance);
    }
    // The top six bits choose a bit of the word, and any others put the key after that bit.
    long inWord = distance << -shift(shape);
    long upToKey = word << ~(inWord >>> -WORD_BITS);
    long found = upToKey & ((inWord << WORD_BITS >>> 1) - 1) & FOUND;
    return found + Long.bitCount(upToKey ^ found);
  }

  private long searchRun(long page, long step, long distance) {
    long keys = table.endRank(page) - PageLayout.rank(table.counts(page));
    if (step == 0 || Long.compareUnsigned(distance, (keys - 1) * step) > 0) {
      return distance == 0 ? FOUND : keys;
    }
    long steps = Long.divideUnsigned(distance, step);
    long rest = distance - steps * step;
    return ((rest - 1) & FOUND) + steps + (-rest >>> 63);
  }
}
