package io.minwep.internal.search.integer;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.WORD_BITS;
import static io.minwep.internal.format.PageLayout.form;
import static io.minwep.internal.format.PageLayout.shift;
import static io.minwep.internal.search.integer.Pages.FOUND;

import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.PageLayout;

/**
 * Searches the {@linkplain PageLayout pages} that are bitmaps or runs. A location is the complement
 * of a bucket.
 *
 * @param table the pages' records
 * @param decoder the pages
 * @param pages what locates a key in any page
 */
record DensePages(PageTable table, PageDecoder decoder, Pages pages) implements KeyLayout {
  @Override
  public long locate(long page, long key) {
    return pages.locate(page, key);
  }

  @Override
  public long separator(long page) {
    return pages.separator(page);
  }

  @Override
  public int prefetch(long page, long location) {
    return (int) decoder.word(table.shape(page), ~location);
  }

  @Override
  public long match(long page, long location, long key) {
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

  @Override
  public long rank(long page, long location, long key) {
    long counts = table.counts(page);
    long starts = decoder.starts(table.shape(page), ~location);
    return PageLayout.rank(counts)
        + PageLayout.keysBefore(counts, ~location, starts)
        + match(page, location, key);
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
