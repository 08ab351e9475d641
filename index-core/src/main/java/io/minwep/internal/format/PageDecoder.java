package io.minwep.internal.format;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.HEAD_BITS;
import static io.minwep.internal.format.PageLayout.MAX_TAIL_BITS;
import static io.minwep.internal.format.PageLayout.RUN;
import static io.minwep.internal.format.PageLayout.WORD_BITS;
import static io.minwep.internal.format.PageLayout.bucketBit;
import static io.minwep.internal.format.PageLayout.form;
import static io.minwep.internal.format.PageLayout.lastBucket;
import static io.minwep.internal.format.PageLayout.offset;
import static io.minwep.internal.format.PageLayout.shift;
import static io.minwep.internal.format.PageLayout.startOffset;

import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads the keys of a {@linkplain PageLayout page} by their index in it, each as its distance from
 * the page's first key.
 *
 * <p>A key's <i>fraction</i> is its head and then its tail, from bit 62 down: how far it lies into
 * its bucket. Fractions compare as signed numbers.
 *
 * @param bytes the pages
 */
public record PageDecoder(Region bytes) {
  /** Reads pages from a buffer. */
  public static PageDecoder of(ByteBuffer pages) {
    return new PageDecoder(Platform.CURRENT.newScope().wrap(pages));
  }

  /** Returns the distance of one key. */
  public long get(long shape, long counts, long index) {
    if (form(shape) == RUN) {
      return index * bytes.getLong(offset(shape));
    }
    int bucket = bucketOf(shape, counts, (int) index);
    int starts = bytes.getShort(startOffset(shape, counts, bucket));
    int before = PageLayout.keysBefore(counts, bucket, starts);
    int inBucket = ((int) index - before) & 0xff;
    if (form(shape) == BITMAP) {
      return distanceOfLowestBit(shape, bucket, dropBits(word(shape, bucket), inBucket));
    }
    int count = ((starts >> Byte.SIZE) - starts) & 0xff;
    return distance(
        shape, bucket, fraction(bucketBit(shape, before), count, form(shape), inBucket));
  }

  /**
   * Fills {@code keys[from]} to {@code keys[to - 1]} with a base plus each distance from an index.
   */
  public void read(long base, long shape, long counts, long index, long[] keys, int from, int to) {
    if (form(shape) == RUN) {
      long step = bytes.getLong(offset(shape));
      long key = base + index * step;
      for (int i = from; i < to; i++, key += step) {
        keys[i] = key;
      }
    } else if (form(shape) == BITMAP) {
      readBitmap(base, shape, counts, (int) index, keys, from, to);
    } else {
      markBuckets(shape, counts, (int) index, keys, from, to);
      readMarked(base, shape, (int) index - from, keys, from, to);
    }
  }

  /** Returns the fraction of a key in a bucket of {@code count} keys that starts at a bit. */
  public long fraction(long bucketBit, int count, int tailBits, int index) {
    long head = bytes.getLong((bucketBit >>> 3) + index) >>> (bucketBit & 7) & 0xff;
    return head << MAX_TAIL_BITS | tail(bucketBit, count, tailBits, index + 1);
  }

  /** Returns the last of a bucket's first {@code passed} tails, in its place in a fraction. */
  public long tail(long bucketBit, int count, int tailBits, int passed) {
    long end = bucketBit + (long) count * HEAD_BITS + (long) passed * tailBits;
    long word = bytes.getLong((end >>> 3) - 7);
    return word << (Byte.SIZE - (end & 7)) >>> (HEAD_BITS + 1) & -1L << (MAX_TAIL_BITS - tailBits);
  }

  /** Returns a bucket of a bitmap. */
  public long word(long shape, int bucket) {
    return bytes.getLong(offset(shape) + (long) bucket * Long.BYTES);
  }

  /** Returns the last bucket that has no more than so many keys before it. */
  private int bucketOf(long shape, long counts, int index) {
    // The slope is never far wrong, which spares a large page half of the steps.
    int slope = Math.max(PageLayout.slope(counts), 1);
    int high = Math.min(PageLayout.bucketAfter(slope, index), lastBucket(counts));
    int bucket = Math.min(PageLayout.bucketBefore(slope, index), high);
    for (int left = high - bucket; left > 1; left -= left >>> 1) {
      int half = left >>> 1;
      bucket += half & ~((index - keysBefore(shape, counts, bucket + half)) >> 31);
    }
    return bucket;
  }

  private int keysBefore(long shape, long counts, int bucket) {
    return PageLayout.keysBefore(counts, bucket, bytes.getByte(startOffset(shape, counts, bucket)));
  }

  private void readBitmap(
      long base, long shape, long counts, int index, long[] keys, int from, int to) {
    int bucket = bucketOf(shape, counts, index);
    long word = dropBits(word(shape, bucket), index - keysBefore(shape, counts, bucket));
    for (int i = from; i < to; i++, word &= word - 1) {
      while (word == 0) {
        word = word(shape, Objects.checkIndex(++bucket, lastBucket(counts)));
      }
      keys[i] = base + distanceOfLowestBit(shape, bucket, word);
    }
  }

  /**
   * Puts each bucket's number, start and size where its first key will go, and zeros elsewhere. A
   * loop over each bucket's keys would end on a branch that cannot be predicted.
   */
  private void markBuckets(long shape, long counts, int index, long[] keys, int from, int to) {
    Arrays.fill(keys, from, to, 0);
    int bucket = bucketOf(shape, counts, index);
    int before = keysBefore(shape, counts, bucket);
    long nextStart = startOffset(shape, counts, 1);
    for (; before - index < to - from && bucket < lastBucket(counts); bucket++) {
      int count = (bytes.getByte(nextStart + bucket) - before) & 0xff;
      keys[from + Math.max(before - index, 0)] = (long) bucket << 16 | (before & 0xff) << 8 | count;
      before += count;
    }
  }

  /** Replaces the marks with keys. The key for {@code keys[i]} has the index {@code skew + i}. */
  private void readMarked(long base, long shape, int skew, long[] keys, int from, int to) {
    int mark = 0;
    for (int i = from; i < to; i++) {
      mark = Math.max(mark, (int) keys[i]);
      int inBucket = (skew + i - (mark >>> 8)) & 0xff;
      long bit = bucketBit(shape, skew + i - inBucket);
      keys[i] =
          base + distance(shape, mark >>> 16, fraction(bit, mark & 0xff, form(shape), inBucket));
    }
  }

  private static long distance(long shape, long bucket, long fraction) {
    return bucket << shift(shape) | fraction >>> ~shift(shape);
  }

  private static long distanceOfLowestBit(long shape, long bucket, long word) {
    return (bucket << WORD_BITS | Long.numberOfTrailingZeros(word)) << (shift(shape) - WORD_BITS);
  }

  /** Clears the lowest so many bits that are set. */
  private static long dropBits(long word, int count) {
    int position = 0;
    for (int step = Long.SIZE / 2; step > 0; step /= 2) {
      position += step & ~((count - Long.bitCount(word << -(position + step))) >> 31);
    }
    return word & -1L << position;
  }
}
