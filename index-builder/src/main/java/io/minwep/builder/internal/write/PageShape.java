package io.minwep.builder.internal.write;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.HEADS_IN_WORD;
import static io.minwep.internal.format.PageLayout.HEAD_BITS;
import static io.minwep.internal.format.PageLayout.MAX_BUCKET;
import static io.minwep.internal.format.PageLayout.MAX_BUCKET_KEYS;
import static io.minwep.internal.format.PageLayout.MAX_ERROR;
import static io.minwep.internal.format.PageLayout.RUN;
import static io.minwep.internal.format.PageLayout.WORD_BITS;

import io.minwep.internal.MoreMath;
import io.minwep.internal.format.PageLayout;

/**
 * One way to store the keys {@code from <= i < to} of an array as a {@linkplain PageLayout page}.
 *
 * @param from the first key
 * @param to the key after the last
 * @param form the width of the tails, or the kind of page that has none
 * @param shift the binary logarithm of a bucket's width
 * @param lastBucket the empty bucket after the keys
 * @param cost its bits, plus some for the time that a lookup may lose; or {@link #IMPOSSIBLE}
 */
record PageShape(int from, int to, int form, int shift, int lastBucket, int cost) {
  static final int IMPOSSIBLE = 1 << 28;

  /** A page's record, and its share of the tree, the radix table and the time to search them. */
  static final int PAGE_COST = 400;

  /** For each key that the comparison of heads cannot settle: a mispredicted branch, and a loop. */
  private static final int SLOW_KEY_COST = 100;

  /** For each key with a head, which takes about twice as long to find as one in a bitmap. */
  private static final int HEADS_COST = 8;

  /** For each key of a run, which takes a division. */
  private static final int RUN_COST = 2;

  /** What buckets and slow keys cost for each key, at most, if the keys are evenly spread. */
  private static final int EVEN_SLACK = 8;

  /** Returns the cheapest shape for some sorted keys. */
  static PageShape cheapest(long[] keys, int from, int to) {
    int count = to - from;
    long step = count == 1 ? 0 : keys[from + 1] - keys[from];
    long usedBits = 0;
    long uneven = 0;
    long repeats = 0;
    for (int i = from + 1; i < to; i++) {
      long gap = keys[i] - keys[i - 1];
      usedBits |= gap;
      uneven |= gap ^ step;
      repeats |= (gap - 1) & ~gap;
    }
    PageShape best = new PageShape(from, to, RUN, 1, 0, IMPOSSIBLE);
    if (uneven == 0 && step >= 0) {
      best = best.costing(Long.SIZE + count * RUN_COST);
      if (count > 2 * Long.BYTES) {
        return best;
      }
    }
    int zeros = Math.min(Long.numberOfTrailingZeros(usedBits), Long.SIZE - 1);
    long span = keys[to - 1] - keys[from];
    if (repeats >= 0 && zeros + WORD_BITS < Long.SIZE) {
      best = best.orCheaper(keys, BITMAP, zeros + WORD_BITS);
    }
    // Evenly spread keys are best with about two in a bucket. Others need every width tried.
    long meanGap = Long.divideUnsigned(span, count);
    int usual =
        MoreMath.clamp(
            Long.SIZE - Long.numberOfLeadingZeros(meanGap + (meanGap >>> 1)), 1, Long.SIZE - 1);
    best = best.orCheaper(keys, tailBits(usual, zeros), usual);
    for (int shift = Math.min(usual + 2, Long.SIZE - 1); shift > 0 && !best.isEven(); shift--) {
      if (lastBucket(span, shift) > MAX_BUCKET
          || PAGE_COST
                  + lastBucket(span, shift) * Byte.SIZE
                  + (long) count * (HEAD_BITS + HEADS_COST)
              >= best.cost) {
        break;
      }
      best = shift == usual ? best : best.orCheaper(keys, tailBits(shift, zeros), shift);
    }
    return best;
  }

  int count() {
    return to - from;
  }

  int slope() {
    return form == RUN ? 0 : PageLayout.slope(count(), lastBucket);
  }

  /** Tells whether the page is so regular that cutting it would gain little. */
  boolean isEven() {
    int keyBits = form < BITMAP ? HEAD_BITS + form + HEADS_COST : 0;
    return cost <= PAGE_COST + count() * (keyBits + EVEN_SLACK);
  }

  private PageShape costing(long bits) {
    return new PageShape(from, to, form, shift, lastBucket, PAGE_COST + (int) bits);
  }

  private PageShape orCheaper(long[] keys, int otherForm, int otherShift) {
    long last = lastBucket(keys[to - 1] - keys[from], otherShift);
    long bits =
        (last + 2) * Byte.SIZE
            + (otherForm == BITMAP
                ? (last + 1) * Long.SIZE
                : (long) count() * (HEAD_BITS + otherForm + HEADS_COST));
    if (last > MAX_BUCKET || PAGE_COST + bits >= cost) {
      return this;
    }
    PageShape other = new PageShape(from, to, otherForm, otherShift, (int) last, 0);
    int slowKeys = other.countSlowKeys(keys);
    other = other.costing(bits + (otherForm == BITMAP ? 0L : slowKeys) * SLOW_KEY_COST);
    return slowKeys >= 0 && other.cost < cost ? other : this;
  }

  /**
   * Counts the keys that come too late in their bucket or tie with another, or returns -1 if the
   * starts cannot describe these buckets.
   */
  private int countSlowKeys(long[] keys) {
    int slope = slope();
    int headShift = Math.max(shift - HEAD_BITS, 0);
    long first = keys[from];
    int start = 0;
    int previousBucket = 0;
    long previousHead = 0;
    int slow = 0;
    int limits = MAX_ERROR - Math.abs(count() - (int) PageLayout.estimate(slope, lastBucket));
    for (int i = 1; i < count(); i++) {
      long distance = keys[from + i] - first;
      int bucket = (int) (distance >>> shift);
      long head = distance >>> headShift;
      start = Math.max(start, i & (previousBucket - bucket) >> 31);
      slow += (HEADS_IN_WORD - 2 - (i - start)) >>> 31;
      slow += 2 * (int) (((head ^ previousHead) - 1) >>> 63);
      // At least i keys precede the bucket after the last key's, and at most i precede this one.
      limits |=
          (MAX_BUCKET_KEYS - 1 - (i - start))
              | (MAX_ERROR - i + (int) PageLayout.estimate(slope, previousBucket + 1))
              | (MAX_ERROR + start - (int) PageLayout.estimate(slope, bucket));
      previousBucket = bucket;
      previousHead = head;
    }
    return limits < 0 ? -1 : Math.min(slow, count());
  }

  private static int tailBits(int shift, int zeros) {
    return Math.max(shift - HEAD_BITS - zeros, 0);
  }

  private static long lastBucket(long span, int shift) {
    return Math.min(span >>> shift, MAX_BUCKET) + 1;
  }
}
