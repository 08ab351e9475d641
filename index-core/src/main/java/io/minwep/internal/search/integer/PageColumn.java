package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.PageLayout;
import io.minwep.internal.format.PageTableLayout;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/**
 * Reads packed keys by their rank.
 *
 * @param table the pages' records
 * @param decoder the pages
 * @param pagesOfRanks the page of every so many ranks
 * @param rankShift the binary logarithm of how many
 * @param bias what is added to a key to give its stored form
 */
record PageColumn(
    PageTable table, PageDecoder decoder, Region pagesOfRanks, int rankShift, long bias)
    implements KeyColumn {
  static PageColumn of(Pages pages, Header header) {
    PageTableLayout layout = PageTableLayout.of(header);
    return new PageColumn(
        pages.table(),
        pages.decoder(),
        pages.table().bytes().slice(layout.ranksOffset()),
        layout.rankShift(),
        header.encoding().encode(0));
  }

  @Override
  public long get(long rank) {
    long page = pageOf(rank);
    long counts = table.counts(page);
    return table.first(page)
        - bias
        + decoder.get(table.shape(page), counts, rank - PageLayout.rank(counts));
  }

  @Override
  public void read(long firstRank, long[] keys, int count) {
    long page = pageOf(firstRank);
    for (int done = 0, end; done < count; done = end, page++) {
      long counts = table.counts(page);
      long index = firstRank + done - PageLayout.rank(counts);
      end = (int) Math.min(table.endRank(page) - firstRank, count);
      Objects.checkIndex(done, end); // Only a damaged page is empty.
      decoder.read(table.first(page) - bias, table.shape(page), counts, index, keys, done, end);
    }
  }

  private long pageOf(long rank) {
    long both = pagesOfRanks.getLong((rank >>> rankShift) * Integer.BYTES);
    long page = both << Integer.SIZE >>> Integer.SIZE;
    for (long left = (both >>> Integer.SIZE) - page + 1; left > 1; left -= left >>> 1) {
      long half = left >>> 1;
      page += half & ~((rank - PageLayout.rank(table.counts(page + half))) >> 63);
    }
    return page;
  }
}
