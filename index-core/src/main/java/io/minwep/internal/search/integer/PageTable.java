package io.minwep.internal.search.integer;

import static io.minwep.internal.format.PageTableLayout.COUNTS;
import static io.minwep.internal.format.PageTableLayout.FIRST;
import static io.minwep.internal.format.PageTableLayout.PADDING_RECORDS;
import static io.minwep.internal.format.PageTableLayout.RECORD_BYTES;
import static io.minwep.internal.format.PageTableLayout.RECORD_WORDS;
import static io.minwep.internal.format.PageTableLayout.SHAPE;

import io.minwep.internal.format.PageLayout;
import io.minwep.internal.format.PageTableLayout;
import io.minwep.internal.memory.ArrayReader;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;

/**
 * Reads the records that {@link PageTableLayout} describes.
 *
 * @param bytes the section, which starts with them
 */
record PageTable(Region bytes) {
  /** A page's record, and all that a window from it can reach. */
  private static final ArrayReader RECORDS =
      Platform.CURRENT.arrayReader(PADDING_RECORDS * RECORD_WORDS + 1, Long.BYTES);

  long first(long page) {
    return firstAfter(page, 0);
  }

  /** Returns the first key of a page in the window that starts at another. */
  long firstAfter(long page, int distance) {
    return RECORDS.getLong(bytes, page * RECORD_BYTES, (long) distance * RECORD_WORDS + FIRST);
  }

  long shape(long page) {
    return RECORDS.getLong(bytes, page * RECORD_BYTES, SHAPE);
  }

  long counts(long page) {
    return RECORDS.getLong(bytes, page * RECORD_BYTES, COUNTS);
  }

  /** Returns the rank of the key after a page's last. */
  long endRank(long page) {
    return PageLayout.rank(RECORDS.getLong(bytes, page * RECORD_BYTES, RECORD_WORDS + COUNTS));
  }
}
