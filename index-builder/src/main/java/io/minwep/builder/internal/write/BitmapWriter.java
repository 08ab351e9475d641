package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.BitmapLayout;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.util.Optional;

/**
 * Writes the guide that {@link BitmapLayout} describes, if nearly all keys are dense and distinct.
 */
final class BitmapWriter implements KeyConsumer {
  /** This fraction of the keys at each end may be outliers. */
  private static final int TRIM = 512;

  /** A word and its counts, rounded up. */
  private static final double BYTES_PER_INTEGER = 10.01 / Long.SIZE;

  private static final int OVERHEAD_BYTES = 128;

  /** The bounds within which keys get a bit. */
  private final long from;

  private final long to;
  private final Spool words;

  private long rankOfOrigin;
  private boolean started;
  private boolean duplicates;
  private long origin;
  private long last;
  private long finishedWords;
  private long word;

  private BitmapWriter(long from, long to, Spool words) {
    this.from = from;
    this.to = to;
    this.words = words;
  }

  /** Writes the section, or else nothing. */
  static Optional<Section> tryWrite(
      ChunkWriter out, TempFolder scratch, KeySample sample, long budget) throws IOException {
    long[] keys = sample.keys();
    long low = keys[keys.length / TRIM];
    long high = keys[keys.length - 2 - keys.length / TRIM];
    double span = KeySample.distance(low, high);
    double spare = (budget - OVERHEAD_BYTES) / BYTES_PER_INTEGER - span;
    if (spare < span / 64) {
      return Optional.empty();
    }
    double margin = Math.min(spare / 2, span / 4);
    long from = low - (long) Math.min(margin, KeySample.distance(sample.tree().least(), low));
    long to = high + (long) Math.min(margin, KeySample.distance(high, sample.tree().greatest()));
    try (Spool words = new Spool(scratch)) {
      BitmapWriter writer = new BitmapWriter(from, to, words);
      sample.tree().source().replay(writer);
      return writer.duplicates
          ? Optional.empty()
          : Optional.of(writer.write(new SectionWriter(out)));
    }
  }

  @Override
  public void add(long[] keys, int count) throws IOException {
    for (int i = 0; i < count && keys[i] <= to && !duplicates; i++) {
      if (keys[i] < from) {
        rankOfOrigin++;
      } else {
        set(keys[i]);
      }
    }
  }

  private void set(long key) throws IOException {
    duplicates = started && key == last;
    origin = started ? origin : key;
    started = true;
    last = key;
    for (; finishedWords < (key - origin) >>> BitmapLayout.WORD_BITS; finishedWords++) {
      words.putLong(word);
      word = 0;
    }
    word |= 1L << (key - origin);
  }

  private Section write(SectionWriter section) throws IOException {
    words.putLong(word);
    section.room(BitmapLayout.WORDS).putLong(origin).putLong(last);
    section.putZeros(BitmapLayout.WORDS - 2 * Long.BYTES);
    for (Spool.Reader in = words.reader(); in.hasNext(); ) {
      section.room(Long.BYTES).putLong(in.nextLong());
    }
    for (Spool.Reader in = words.reader(); in.hasNext(); ) {
      for (int i = 0, before = 0; i < 1 << BitmapLayout.PAGE_BITS && in.hasNext(); i++) {
        section.room(Short.BYTES).putShort((short) before);
        before += Long.bitCount(in.nextLong());
      }
    }
    long rank = rankOfOrigin;
    for (Spool.Reader in = words.reader(); in.hasNext(); ) {
      section.room(Long.BYTES).putLong(rank);
      for (int i = 0; i < 1 << BitmapLayout.PAGE_BITS && in.hasNext(); i++) {
        rank += Long.bitCount(in.nextLong());
      }
    }
    return section.finish(Section.BITMAP, true, 0);
  }
}
