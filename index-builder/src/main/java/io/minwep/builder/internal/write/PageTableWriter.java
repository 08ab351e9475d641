package io.minwep.builder.internal.write;

import static io.minwep.internal.format.PageTableLayout.PADDING_RECORDS;
import static io.minwep.internal.format.PageTableLayout.RECORD_BYTES;

import io.minwep.internal.format.PageLayout;
import io.minwep.internal.format.PageTableLayout;
import io.minwep.internal.format.Section;
import java.io.IOException;

/**
 * Writes the table that {@link PageTableLayout} describes. It tries several radix tables and
 * windows, and keeps the pair with the least estimated cost.
 */
final class PageTableWriter {
  private static final int[] WINDOW_BITS = {1, 2, 4, 6};

  // Costs, in units of about one nanosecond.
  private static final double[] WINDOW_COSTS = {0, 2, 7, 12};
  private static final double SUB_TABLE_COST = 5;
  private static final double OVERFLOW_COST = 50;
  private static final double COST_OF_A_BYTE_FOR_EACH_KEY = 6;
  private static final double COST_OF_A_MEBIBYTE = 6;

  private static final int MAX_SAMPLE = 1 << 18;
  private static final int MIN_STARTS = 1 << 8;
  private static final int MAX_STARTS = 1 << 24;
  private static final int[] TOP_BUCKETS = {1 << 6, 1 << 10, 1 << 13, 1 << 16};
  private static final int[] STARTS_PER_PAGE = {2, 4, 8, 16, 32, 64};

  private final PageSpool pages;
  private PageTableLayout layout;
  private WindowRadix radix = WindowRadix.flat(new long[0], 1);
  private double cost = Double.POSITIVE_INFINITY;

  private PageTableWriter(PageSpool pages) {
    this.pages = pages;
    layout = new PageTableLayout(pages.count(), pages.keys(), 1, false);
  }

  static Section write(ChunkWriter out, PageSpool pages, TreeKeys keys) throws IOException {
    PageTableWriter writer = new PageTableWriter(pages);
    if (pages.count() > 1) {
      writer.choose(keys.least(), keys.greatest());
    }
    SectionWriter section = new SectionWriter(out);
    writer.writeRecords(section, keys.greatest());
    writer.writePagesOfRanks(section);
    writer.writeRadix(section);
    return section.finish(Section.PAGE_TABLE, false, writer.layout.parameter());
  }

  private void choose(long least, long greatest) throws IOException {
    int stride = pages.count() / MAX_SAMPLE + 1;
    long[] sample = new long[(pages.count() - 1) / stride + 1];
    int[] page = {0};
    pages.forEach((first, shape, counts, keys) -> sample[page[0]++ / stride] = first);
    for (int starts : STARTS_PER_PAGE) {
      long buckets = Math.min(Math.max((long) starts * pages.count(), MIN_STARTS), MAX_STARTS);
      consider(WindowRadix.spanning(least, greatest, buckets));
      consider(WindowRadix.flat(sample, buckets));
    }
    for (int buckets : TOP_BUCKETS) {
      for (int starts : STARTS_PER_PAGE) {
        if (cost > SUB_TABLE_COST && (long) starts * pages.count() <= MAX_STARTS) {
          double startsPerKey = (double) starts * stride;
          consider(WindowRadix.spanning(least, greatest, buckets).nest(sample, startsPerKey));
          consider(WindowRadix.flat(sample, buckets).nest(sample, startsPerKey));
        }
      }
    }
  }

  private void consider(WindowRadix candidate) throws IOException {
    double length = (double) candidate.length(layout.startBytes());
    double fixed =
        (candidate.isNested() ? SUB_TABLE_COST : 0)
            + length / (double) Math.max(pages.keys(), 1 << 14) * COST_OF_A_BYTE_FOR_EACH_KEY
            + Math.min(length / (1 << 20), 2) * COST_OF_A_MEBIBYTE;
    if (fixed >= cost) {
      return;
    }
    double[] overflow = overflow(candidate);
    for (int i = 0; i < WINDOW_BITS.length; i++) {
      double total = fixed + WINDOW_COSTS[i] + overflow[i] * OVERFLOW_COST;
      if (total < cost) {
        cost = total;
        radix = candidate;
        layout =
            new PageTableLayout(pages.count(), pages.keys(), WINDOW_BITS[i], candidate.isNested());
      }
    }
  }

  /** Returns, for each window, the share of the keys whose page may lie beyond it. */
  private double[] overflow(WindowRadix candidate) throws IOException {
    double[] shares = new double[WINDOW_BITS.length];
    int[] index = {-1};
    int[] distance = {0};
    pages.forEach(
        (first, shape, counts, keys) -> {
          int next = candidate.startIndex(first);
          distance[0] = next == index[0] ? distance[0] + 1 : Math.min(index[0] + 1, 1);
          index[0] = next;
          for (int i = 0; i < shares.length && distance[0] >= 1 << WINDOW_BITS[i]; i++) {
            shares[i] += (double) keys / (double) pages.keys();
          }
        });
    return shares;
  }

  private void writeRecords(SectionWriter section, long greatest) throws IOException {
    pages.forEach(
        (first, shape, counts, keys) ->
            section.room(RECORD_BYTES).putLong(first).putLong(shape).putLong(counts));
    for (int i = 0; i < PADDING_RECORDS; i++) {
      section
          .room(RECORD_BYTES)
          .putLong(greatest)
          .putLong(0)
          .putLong(PageLayout.counts(pages.keys(), 0, 0));
    }
  }

  private void writePagesOfRanks(SectionWriter section) throws IOException {
    long[] listed = {0};
    int[] page = {0};
    int shift = layout.rankShift();
    pages.forEach(
        (first, shape, counts, keys) -> {
          for (; listed[0] << shift < PageLayout.rank(counts) + keys; listed[0]++) {
            section.putNumber(page[0], Integer.BYTES);
          }
          page[0]++;
        });
    while (section.length() < layout.radixOffset()) {
      section.putNumber(Math.max(pages.count() - 1, 0), Integer.BYTES);
    }
  }

  /** A start is the last page that begins in an earlier bucket, or else the first page. */
  private void writeRadix(SectionWriter section) throws IOException {
    radix.writeTables(section);
    int[] index = {0};
    int[] page = {0};
    pages.forEach(
        (first, shape, counts, keys) -> {
          for (int last = radix.startIndex(first); index[0] <= last; index[0]++) {
            section.putNumber(Math.max(page[0] - 1, 0), layout.startBytes());
          }
          page[0]++;
        });
    for (; index[0] < radix.starts(); index[0]++) {
      section.putNumber(Math.max(pages.count() - 1, 0), layout.startBytes());
    }
  }
}
