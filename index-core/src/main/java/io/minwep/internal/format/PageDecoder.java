package io.minwep.internal.format;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.HEAD_BITS;
import static io.minwep.internal.format.PageLayout.MAX_TAIL_BITS;
import static io.minwep.internal.format.PageLayout.RUN;
import static io.minwep.internal.format.PageLayout.WORD_BITS;
import static io.minwep.internal.format.PageLayout.bucketBit;
import static io.minwep.internal.format.PageLayout.form;
import static io.minwep.internal.format.PageLayout.keysIn;
import static io.minwep.internal.format.PageLayout.lastBucket;
import static io.minwep.internal.format.PageLayout.offset;
import static io.minwep.internal.format.PageLayout.shift;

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
      return index * word(shape, 0);
    }
    long bucket = bucketOf(shape, counts, index);
    long starts = starts(shape, bucket);
    long before = PageLayout.keysBefore(counts, bucket, starts);
    if (form(shape) == BITMAP) {
      return distanceOfLowestBit(shape, bucket, dropBits(word(shape, bucket), index - before));
    }
    long bit = bucketBit(shape, before);
    return distance(shape, bucket, fraction(bit, keysIn(starts), form(shape), index - before));
  }

  /**
   * Fills {@code keys[from]} to {@code keys[to - 1]} with a base plus each distance from an index.
   */
  public void read(long base, long shape, long counts, long index, long[] keys, int from, int to) {
    if (form(shape) == RUN) {
      long step = word(shape, 0);
      long key = base + index * step;
      for (int i = from; i < to; i++, key += step) {
        keys[i] = key;
      }
    } else if (form(shape) == BITMAP) {
      readBitmap(base, shape, counts, index, keys, from, to);
    } else {
      markBuckets(shape, counts, index, keys, from, to);
      readMarked(base, shape, index - from, keys, from, to);
    }
  }

  /** Returns the word at {@link PageLayout#startsOffset}. */
  public long starts(long shape, long bucket) {
    return bytes.getLong(PageLayout.startsOffset(shape, bucket));
  }

  /** Returns at least 57 bits, from one on. */
  public long bitsFrom(long bit) {
    return bytes.getLong(bit >>> 3) >>> (bit & 7);
  }

  /** Returns the tail that starts at a bit, from bit 63 down. */
  public long tail(long bit, long tailBits) {
    return bitsFrom(bit) << ~tailBits << 1;
  }

  /** Returns the fraction of a key in a bucket of {@code count} keys that starts at a bit. */
  public long fraction(long bit, long count, long tailBits, long index) {
    return (bitsFrom(bit + index * HEAD_BITS) & 0xff) << MAX_TAIL_BITS
        | tail(bit + count * HEAD_BITS + index * tailBits, tailBits) >>> (HEAD_BITS + 1);
  }

  /** Returns a bucket of a bitmap, or for bucket 0 the step of a run. */
  public long word(long shape, long bucket) {
    return bytes.getLong(offset(shape) + bucket * Long.BYTES);
  }

  /** Returns the last bucket that has no more than so many keys before it. */
  private long bucketOf(long shape, long counts, long index) {
    // The slope is never far wrong, which spares a large page half of the steps.
    int slope = Math.max((int) PageLayout.slope(counts), 1);
    int high = Math.min(PageLayout.bucketAfter(slope, (char) index), (int) lastBucket(counts));
    long bucket = Math.min(PageLayout.bucketBefore(slope, (char) index), high);
    for (long left = high - bucket; left > 1; left -= left >>> 1) {
      long half = left >>> 1;
      bucket += half & ~((index - keysBefore(shape, counts, bucket + half)) >> 63);
    }
    return bucket;
  }

  private long keysBefore(long shape, long counts, long bucket) {
    return PageLayout.keysBefore(counts, bucket, starts(shape, bucket));
  }

  private void readBitmap(
      long base, long shape, long counts, long index, long[] keys, int from, int to) {
    long bucket = bucketOf(shape, counts, index);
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
  private void markBuckets(long shape, long counts, long index, long[] keys, int from, int to) {
    Arrays.fill(keys, from, to, 0);
    long bucket = bucketOf(shape, counts, index);
    long before = keysBefore(shape, counts, bucket);
    for (; before - index < to - from && bucket < lastBucket(counts); bucket++) {
      long count = keysIn(starts(shape, bucket));
      keys[from + Math.max((int) (before - index), 0)] =
          bucket << 16 | (before & 0xff) << 8 | count;
      before += count;
    }
  }

  /** Replaces the marks with keys. The key for {@code keys[i]} has the index {@code skew + i}. */
  private void readMarked(long base, long shape, long skew, long[] keys, int from, int to) {
    int mark = 0;
    for (int i = from; i < to; i++) {
      mark = Math.max(mark, (int) keys[i]);
      long inBucket = (skew + i - (mark >>> 8)) & 0xff;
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
  private static long dropBits(long word, long count) {
    long position = 0;
    for (int step = Long.SIZE / 2; step > 0; step /= 2) {
      position += step & ~((count - Long.bitCount(word << -(position + step))) >> 63);
    }
    return word & (-1L << position);
  }
}
