package io.minwep.internal.search.integer;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.HEADS_IN_WORD;
import static io.minwep.internal.format.PageLayout.MAX_TAIL_BITS;
import static io.minwep.internal.format.PageLayout.WORD_BITS;
import static io.minwep.internal.format.PageLayout.bucketBit;
import static io.minwep.internal.format.PageLayout.form;
import static io.minwep.internal.format.PageLayout.shift;

import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.PageLayout;
import io.minwep.internal.format.TreeShape;

/**
 * Leaves that are compressed {@linkplain PageLayout pages}, searched in place.
 *
 * <pre>
 *   location  | bucket: 12 | keys before it: 16 | keys in it: 8 |
 * </pre>
 *
 * @param table the pages' records
 * @param decoder the pages
 * @param greatest the greatest stored key
 */
record Pages(PageTable table, PageDecoder decoder, long greatest) implements KeyLayout {
  private static final long FOUND = Long.MIN_VALUE;
  private static final long LOWEST_BITS = 0x0101010101010101L;

  @Override
  public long locate(long page, long key) {
    long shape = table.shape(page);
    long counts = table.counts(page);
    int bucket =
        (int) Math.min((key - table.first(page)) >>> shift(shape), PageLayout.lastBucket(counts));
    int starts = decoder.bytes().getShort(PageLayout.startOffset(shape, counts, bucket));
    return (long) bucket << 24
        | (char) PageLayout.keysBefore(counts, bucket, starts) << 8
        | (((starts >> Byte.SIZE) - starts) & 0xff);
  }

  @Override
  public int prefetch(long page, long location) {
    long shape = table.shape(page);
    if (form(shape) > MAX_TAIL_BITS) {
      return (int) decoder.word(shape, bucket(location));
    }
    int before = keysBefore(location);
    return decoder.bytes().getByte(bucketBit(shape, before) >>> 3)
        + decoder.bytes().getByte(bucketBit(shape, before + count(location)) >>> 3);
  }

  @Override
  public long match(long page, long location, long key) {
    return search(page, location, key);
  }

  @Override
  public long rank(long page, long location, long key) {
    return search(page, location, key) + keysBefore(location) + PageLayout.rank(table.counts(page));
  }

  @Override
  public long matchAtRank(long page, long location, long rank, long key) {
    return rank;
  }

  @Override
  public long separator(long page) {
    return greatest;
  }

  /** Counts the bucket's keys that are below a key, and adds {@link #FOUND} if it is present. */
  private long search(long page, long location, long key) {
    long shape = table.shape(page);
    long distance = key - table.first(page);
    long fraction = distance << -shift(shape) >>> 1;
    if (form(shape) <= MAX_TAIL_BITS) {
      return searchHeads(
          bucketBit(shape, keysBefore(location)), count(location), form(shape), fraction);
    }
    long word = decoder.word(shape, bucket(location));
    return form(shape) == BITMAP ? searchBitmap(word, fraction) : searchRun(page, word, distance);
  }

  /**
   * Compares seven heads in one subtraction. They ascend from the lowest byte, so the first byte to
   * borrow is the first head above the key's. Only the key before that one can still be equal or
   * greater, unless two heads tie.
   */
  private long searchHeads(long bit, int count, int tailBits, long fraction) {
    long heads = decoder.bytes().getLong(bit >>> 3) >>> (bit & 7);
    long wanted = (fraction >>> MAX_TAIL_BITS) * LOWEST_BITS;
    long borrows = (wanted ^ heads ^ (wanted - heads)) & LOWEST_BITS;
    int passed = Math.min((Long.numberOfTrailingZeros(borrows) >>> 3) - 1, count);
    // The last head that was passed is now the top byte, which is all ones if it is the key's.
    long equal = ~(wanted ^ heads) << Byte.SIZE << ((HEADS_IN_WORD - passed) * Byte.SIZE);
    if (passed == HEADS_IN_WORD || equal >> (2 * Byte.SIZE + Integer.SIZE) == -1) {
      return searchFractions(bit, count, tailBits, fraction);
    }
    long excess =
        (~equal >>> 56 << MAX_TAIL_BITS | (fraction & ~(-1L << MAX_TAIL_BITS)))
            - decoder.tail(bit, count, tailBits, passed);
    return ((excess - 1) & ~excess & FOUND) + passed + ((excess - 1) >> 63);
  }

  private long searchFractions(long bit, int count, int tailBits, long fraction) {
    int below = 0;
    long found = 0;
    for (int left = count; left > 0; left >>>= 1) {

      long excess = fraction - decoder.fraction(bit, count, tailBits, below + (left >>> 1));
      found |= (excess - 1) & ~excess;
      below += (left + 1) >>> 1 & (int) (-excess >> 63);
    }
    return (found & FOUND) + below;
  }

  private static long searchBitmap(long word, long fraction) {
    long upToKey = word << ~(fraction >>> (Long.SIZE - 1 - WORD_BITS));
    long between = fraction << (WORD_BITS + 1) >>> 1;
    long found = upToKey & (between - 1) & FOUND;
    return found + Long.bitCount(upToKey ^ found);
  }

  private long searchRun(long page, long step, long distance) {
    long keys = table.endRank(page) - PageLayout.rank(table.counts(page));
    if (distance == 0) {
      return FOUND;
    }
    if (step == 0 || Long.compareUnsigned(distance, (keys - 1) * step) > 0) {
      return keys & TreeShape.MAX_KEYS;
    }
    long steps = Long.divideUnsigned(distance, step);
    long rest = distance - steps * step;
    return ((rest - 1) & FOUND) + (steps & TreeShape.MAX_KEYS) + (-rest >>> 63);
  }

  private static int bucket(long location) {
    return (int) (location >>> 24);
  }

  private static int keysBefore(long location) {
    return (char) (location >>> 8);
  }

  private static int count(long location) {
    return (int) location & 0xff;
  }
}
