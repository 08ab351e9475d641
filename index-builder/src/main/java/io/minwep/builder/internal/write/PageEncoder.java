package io.minwep.builder.internal.write;

import static io.minwep.internal.format.PageLayout.BITMAP;
import static io.minwep.internal.format.PageLayout.HEAD_BITS;
import static io.minwep.internal.format.PageLayout.RUN;
import static io.minwep.internal.format.PageLayout.WORD_BITS;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.internal.format.PageLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes one page at a time, as {@link PageLayout} describes. */
final class PageEncoder {
  /** The longest page, and room to write any of its bits with a whole word. */
  static final int MAX_BYTES = PageLayout.MAX_BUCKET + 2 + (PageLayout.MAX_KEYS + 2) * Long.BYTES;

  private final ByteBuffer page = ByteBuffer.allocate(MAX_BYTES).order(LITTLE_ENDIAN);

  /** The number of keys before each bucket. */
  private final int[] starts = new int[PageLayout.MAX_BUCKET + 2];

  private final long[] words = new long[PageLayout.MAX_KEYS + 2];

  /** Appends a page to the section, and returns the offset of its buckets. */
  long write(SectionWriter section, long[] keys, PageShape shape) throws IOException {
    if (shape.form() == RUN) {
      section.putZeros(2); // The starts of its only bucket.
      section.putNumber(step(keys, shape), Long.BYTES);
      return section.length() - Long.BYTES;
    }
    int bucketsAt = shape.lastBucket() + 2;
    int length =
        bucketsAt
            + (shape.form() == BITMAP
                ? (shape.lastBucket() + 1) * Long.BYTES
                : (shape.count() * (HEAD_BITS + shape.form()) + 7) / Byte.SIZE);
    byte[] bytes = page.array();
    Arrays.fill(bytes, 0, length + Long.BYTES, (byte) 0);
    putStarts(keys, shape);
    if (shape.form() == BITMAP) {
      putBitmap(keys, shape, bucketsAt);
    } else {
      putBuckets(keys, shape, bucketsAt);
    }
    section.put(bytes, 0, length);
    return section.length() - length + bucketsAt;
  }

  /** Returns the distance from each key of a run to the next. */
  static long step(long[] keys, PageShape run) {
    return run.count() == 1 ? 0 : keys[run.from() + 1] - keys[run.from()];
  }

  private void putStarts(long[] keys, PageShape shape) {
    int buckets = shape.lastBucket() + 1;
    Arrays.fill(starts, 0, buckets + 1, 0);
    for (int i = shape.from(); i < shape.to(); i++) {
      starts[(int) ((keys[i] - keys[shape.from()]) >>> shape.shift()) + 1] = i - shape.from() + 1;
    }
    for (int bucket = 1; bucket <= buckets; bucket++) {
      starts[bucket] = Math.max(starts[bucket], starts[bucket - 1]);
      page.put(buckets - bucket, (byte) starts[bucket]);
    }
  }

  private void putBitmap(long[] keys, PageShape shape, int at) {
    byte[] bytes = page.array();
    for (int i = shape.from(); i < shape.to(); i++) {
      int bit = (int) ((keys[i] - keys[shape.from()]) >>> (shape.shift() - WORD_BITS));
      bytes[at + bit / Byte.SIZE] |= (byte) (1 << (bit & 7));
    }
  }

  private void putBuckets(long[] keys, PageShape shape, int at) {
    int tailBits = shape.form();
    Arrays.fill(words, 0, shape.count() * (HEAD_BITS + tailBits) / Long.SIZE + 2, 0);
    for (int i = 0; i < shape.count(); i++) {
      long distance = keys[shape.from() + i] - keys[shape.from()];
      int bucket = (int) (distance >>> shape.shift());
      long fraction = distance << -shape.shift();
      // Before its head come the tails of earlier buckets. Before its tail come its bucket's heads.
      putBits(i * HEAD_BITS + starts[bucket] * tailBits, fraction >>> -HEAD_BITS);
      putBits(
          starts[bucket + 1] * HEAD_BITS + i * tailBits, fraction << HEAD_BITS >>> 1 >>> ~tailBits);
    }
    page.slice(at, MAX_BYTES - at)
        .order(LITTLE_ENDIAN)
        .asLongBuffer()
        .put(words, 0, shape.count() * (HEAD_BITS + tailBits) / Long.SIZE + 1);
  }

  private void putBits(int bit, long field) {
    words[bit >>> WORD_BITS] |= field << bit;
    words[(bit >>> WORD_BITS) + 1] |= field >>> 1 >>> ~bit;
  }
}
