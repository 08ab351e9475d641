package io.minwep.builder.internal.write;

import static io.minwep.internal.format.SketchLayout.FENCE_WINDOW;
import static io.minwep.internal.format.SketchLayout.FRACTIONS;
import static io.minwep.internal.format.SketchLayout.SKETCH_BYTES;

import io.minwep.internal.MoreMath;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.SketchLayout;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes the compact guide from the separators that were spooled while the tree was written. */
final class SketchWriter {
  /** The guide may take 1% of the bare keys. */
  static final int BUDGET_DIVISOR = 100;

  /** Limits heap use. An index with more runs than this builds its radix tables on a sample. */
  private static final int MAX_RADIX_FENCES = 1 << 21;

  private static final int MAX_RADIX_BYTES = 8 << 20;

  private final SectionWriter section;
  private final KeySpool separators;
  private final long least;
  private final long greatest;
  private final long budget;
  private final SketchLayout layout;

  /** Takes one separator per group. The last group has none, and uses the greatest key. */
  SketchWriter(ChunkWriter out, KeySpool separators, TreeKeys keys) throws IOException {
    this.section = new SectionWriter(out);
    this.separators = separators;
    least = keys.least();
    greatest = keys.greatest();
    budget = keys.budget(BUDGET_DIVISOR);
    layout = finestLayout(keys.count(), budget);
  }

  /** Returns the layout with the smallest stride that fits the budget. */
  static SketchLayout finestLayout(long keys, long budget) {
    SketchLayout layout = new SketchLayout(keys, 0);
    while (layout.radixOffset() + RadixTables.firstTableBytes(layout.runs()) > budget) {
      layout = new SketchLayout(keys, layout.strideBits() + 1);
    }
    return layout;
  }

  Section write() throws IOException {
    writeSketches();
    int runsPerFence = (int) MoreMath.ceilDiv(layout.runs(), MAX_RADIX_FENCES);
    long[] sample = writeFences(runsPerFence);
    long room =
        Math.min(budget - layout.radixOffset(), 8 * RadixTables.firstTableBytes(sample.length));
    byte[] tables = RadixTables.build(sample, runsPerFence, (int) Math.min(room, MAX_RADIX_BYTES));
    section.put(tables, 0, tables.length);
    return section.finish(Section.SKETCH, true, layout.strideBits());
  }

  private void writeSketches() throws IOException {
    KeySpool.Reader reader = separators.reader();
    long[] run = new long[layout.groupsPerRun()];
    long lowFence = least;
    for (long i = 0; i < layout.runs(); i++) {
      long highFence = readRun(reader, run);
      ByteBuffer sketch = section.room(SKETCH_BYTES);
      for (int fraction = 1; fraction <= FRACTIONS; fraction++) {
        long separator = run[(fraction << layout.strideBits()) - 1];
        sketch.putShort(
            SketchLayout.storedFraction(SketchLayout.fraction(separator, lowFence, highFence)));
      }
      lowFence = highFence;
    }
  }

  /** Writes every fence, and returns those that the radix tables are built on. */
  private long[] writeFences(int runsPerFence) throws IOException {
    KeySpool.Reader reader = separators.reader();
    long[] run = new long[layout.groupsPerRun()];
    long[] sample = new long[(int) ((layout.runs() - 1) / runsPerFence)];
    section.room(Long.BYTES).putLong(least);
    for (long i = 1; i < layout.runs() + FENCE_WINDOW; i++) {
      long fence = readRun(reader, run);
      section.room(Long.BYTES).putLong(fence);
      if (i < layout.runs() && i % runsPerFence == 0) {
        sample[(int) (i / runsPerFence) - 1] = fence;
      }
    }
    return sample;
  }

  /** Reads the next run's separators, padded with the greatest key, and returns the last one. */
  private long readRun(KeySpool.Reader reader, long[] run) throws IOException {
    for (int i = reader.read(run); i < run.length; i++) {
      run[i] = greatest;
    }
    return run[run.length - 1];
  }
}
