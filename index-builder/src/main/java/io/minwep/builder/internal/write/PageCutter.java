package io.minwep.builder.internal.write;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts sorted keys into pages. Keys that are evenly spread make one large page. Others are cut at
 * wide gaps for as long as that lowers their cost, so that each cluster gets buckets of its own
 * width. Equal keys are never parted.
 */
final class PageCutter {
  private final long[] keys;
  private final List<PageShape> pages = new ArrayList<>();

  private PageCutter(long[] keys) {
    this.keys = keys;
  }

  /** Returns the pages of the keys {@code from <= i < to}, in order. */
  static List<PageShape> cut(long[] keys, int from, int to) {
    PageCutter cutter = new PageCutter(keys);
    cutter.addPages(from, to);
    return cutter.pages;
  }

  /** Adds the cheapest pages that it finds, and returns their cost. */
  private int addPages(int from, int to) {
    PageShape whole = PageShape.cheapest(keys, from, to);
    int cut =
        whole.isEven() || whole.cost() <= 2 * PageShape.PAGE_COST ? from : widestGap(from, to);
    int mark = pages.size();
    if (cut > from) {
      int cost = addPages(from, cut);
      int right = pages.size();
      cost += addPages(cut, to);
      cost -= pages.size() - mark > 2 ? join(right) : 0;
      if (cost < whole.cost()) {
        return cost;
      }
      pages.subList(mark, pages.size()).clear();
    }
    pages.add(whole);
    return whole.cost();
  }

  /** Joins a page to the one before it if that is cheaper, and returns the saving. */
  private int join(int page) {
    PageShape left = pages.get(page - 1);
    PageShape right = pages.get(page);
    PageShape joined = PageShape.cheapest(keys, left.from(), right.to());
    int saving = left.cost() + right.cost() - joined.cost();
    if (saving <= 0) {
      return 0;
    }
    pages.set(page - 1, joined);
    pages.remove(page);
    return saving;
  }

  /**
   * Returns the key after the widest gap, or {@code from} if all are equal. It keeps away from the
   * ends where it can, which bounds the depth of the cutting.
   */
  private int widestGap(int from, int to) {
    int margin = (to - from) / 16;
    int cut = widestGapBetween(from + margin, to - margin);
    return cut > from + margin ? cut : widestGapBetween(from, to);
  }

  private int widestGapBetween(int from, int to) {
    int cut = from;
    long widest = 0;
    for (int i = from + 1; i < to; i++) {
      long gap = keys[i] - keys[i - 1];
      // Of equal gaps, the one nearest the middle.
      if (Long.compareUnsigned(gap, widest) > 0
          || (gap == widest && gap != 0 && 2 * i <= from + to)) {
        widest = gap;
        cut = i;
      }
    }
    return cut;
  }
}
