package io.minwep.internal.search.integer;

import static io.minwep.internal.format.PageLayout.HEADS_IN_WORD;
import static io.minwep.internal.format.PageLayout.HEAD_BITS;
import static io.minwep.internal.format.PageLayout.MAX_TAIL_BITS;
import static io.minwep.internal.format.PageLayout.bucketBit;
import static io.minwep.internal.format.PageLayout.form;
import static io.minwep.internal.format.PageLayout.shift;

import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.PageLayout;
import io.minwep.internal.search.kernel.Prefetch;

/**
 * Leaves that are {@linkplain PageLayout pages} of heads and tails, searched in place. It locates a
 * key in any page, and leaves bitmaps and runs to {@link DensePages}.
 *
 * <pre>
 *   location  | keys before the key's bucket | keys in it: 8 |
 * </pre>
 *
 * @param table the pages' records
 * @param decoder the pages
 * @param bytes their length
 * @param greatest the greatest stored key
 */
record Pages(PageTable table, PageDecoder decoder, long bytes, long greatest) implements KeyLayout {
  /** Added to a count of smaller keys if the key is present. */
  static final long FOUND = Long.MIN_VALUE;

  private static final long UNCACHED_BYTES = 8L * Tree.CACHE_BYTES;
  private static final long LOWEST_BITS = 0x0101010101010101L;

  @Override
  public long locate(long page, long key) {
    long shape = table.shape(page);
    long counts = table.counts(page);
    long bucket =
        Math.min((key - table.first(page)) >>> shift(shape), PageLayout.lastBucket(counts));
    if (form(shape) > MAX_TAIL_BITS) {
      return ~bucket;
    }
    if (bytes > UNCACHED_BYTES) {
      // The bucket is probably near here. Its miss, of the TLB at least, then overlaps the start's.
      long guess = bucketBit(shape, PageLayout.estimate(PageLayout.slope(counts), bucket)) >>> 3;
      Prefetch.keep((int) decoder.bytes().getLong(Math.min(guess, bytes - Long.BYTES)));
    }
    long starts = decoder.starts(shape, bucket);
    return (PageLayout.keysBefore(counts, bucket, starts) & 0xffff) << Byte.SIZE
        | PageLayout.keysIn(starts);
  }

  /** Reads both ends of the bucket. */
  @Override
  public int prefetch(long page, long location) {
    long shape = table.shape(page);
    long before = location >>> Byte.SIZE;
    return (int)
        (decoder.bitsFrom(bucketBit(shape, before))
            + decoder.bitsFrom(bucketBit(shape, before + (location & 0xff))));
  }

  @Override
  public long match(long page, long location, long key) {
    return search(page, location, key, /* counting= */ false);
  }

  @Override
  public long rank(long page, long location, long key) {
    return PageLayout.rank(table.counts(page))
        + (location >>> Byte.SIZE)
        + search(page, location, key, /* counting= */ true);
  }

  @Override
  public long matchAtRank(long page, long location, long rank, long key) {
    return rank;
  }

  @Override
  public long separator(long page) {
    return greatest;
  }

  /**
   * Counts the bucket's keys that are below a key, and adds {@link #FOUND} if it is present. Unless
   * it is counting, only the sign has a meaning.
   *
   * <p>One subtraction compares seven heads. They ascend from the lowest byte, so the first byte to
   * borrow is the first head above the key's. Only the key before that one can still be equal or
   * greater, unless two heads tie.
   */
  private long search(long page, long location, long key, boolean counting) {
    long shape = table.shape(page);
    long inBucket = (key - table.first(page)) << -shift(shape);
    long bit = bucketBit(shape, location >>> Byte.SIZE);
    long count = location & 0xff;
    long heads = decoder.bitsFrom(bit);
    long wanted = (inBucket >>> -HEAD_BITS) * LOWEST_BITS;
    long borrows = (wanted ^ heads ^ (wanted - heads)) & LOWEST_BITS;
    int last = Math.min(Long.numberOfTrailingZeros(borrows) >>> 3, (int) count + 1) - 2;
    // The last head that is not above the key's is now the top byte, and all ones if equal to it.
    long equal = ~(wanted ^ heads) << Byte.SIZE << (48 - last * Byte.SIZE);
    if (last == HEADS_IN_WORD - 1 || equal >> 48 == -1) {
      return searchSlowly(bit, count, form(shape), inBucket >>> 1);
    }
    long tail = decoder.tail(bit + count * HEAD_BITS + last * form(shape), form(shape));
    long excess = (inBucket << HEAD_BITS >>> 1) - (tail >>> 1);
    long notBelow = (excess - 1) & ((~equal >>> -HEAD_BITS) - 1);
    long found = notBelow & ~excess;
    return counting ? (found & FOUND) + last + 1 + (notBelow >> 63) : found;
  }

  private long searchSlowly(long bit, long count, long tailBits, long fraction) {
    long below = 0;
    long found = 0;
    for (long left = count; left > 0; left >>>= 1) {
      long excess = fraction - decoder.fraction(bit, count, tailBits, below + (left >>> 1));
      found |= (excess - 1) & ~excess;
      below += ((left + 1) >>> 1) & (-excess >> 63);
    }
    return (found & FOUND) + below;
  }
}
