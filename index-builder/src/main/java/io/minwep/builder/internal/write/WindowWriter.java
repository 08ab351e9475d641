package io.minwep.builder.internal.write;

import static io.minwep.internal.format.WindowLayout.LINE;

import io.minwep.internal.format.Section;
import io.minwep.internal.format.WindowLayout;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the guide that {@link WindowLayout} describes. It tries radix tables for each level, and
 * keeps the one with the least estimated cost.
 */
final class WindowWriter {
  // Costs, in units of searching one line that is in the cache. That is cheap, since successive
  // lookups overlap. A mispredicted branch ends the overlap.
  private static final double SUB_TABLE_COST = 0.9;
  private static final double SECOND_LINE_COST = 0.5;
  private static final double MISPREDICTION_COST = 20;

  /** A table costs one more unit when it has this many bytes, and less in proportion. */
  private static final double UNCACHED_BYTES = 2 << 20;

  private static final int[] TOP_BUCKETS = {1 << 6, 1 << 10, 1 << 13, 1 << 16};
  private static final double[] STARTS_PER_KEY = {1, 4, 32};
  private static final int MAX_STARTS = 1 << 22;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Candidate(WindowLayout layout, WindowRadix radix, long[] entryKeys, double cost) {}

  private final KeySample sample;
  private final WindowLayout levels;
  private final long radixBudget;
  private @Nullable Candidate best;

  private WindowWriter(KeySample sample, long budget) {
    this.sample = sample;
    levels = KeySample.layout(sample.tree(), 0, false, false);
    radixBudget = budget - levels.radixOffset();
  }

  static Section write(ChunkWriter out, KeySample sample, KeySpool separators, long budget)
      throws IOException {
    WindowWriter writer = new WindowWriter(sample, budget);
    Candidate chosen = writer.choose();
    SectionWriter section = new SectionWriter(out);
    writer.writeLevels(section, separators);
    chosen.radix.write(section, chosen.entryKeys, chosen.layout.startBytes());
    return section.finish(Section.WINDOW, true, chosen.layout.parameter());
  }

  /**
   * The top level is one line, so a table of one bucket always fits the budget and never overflows.
   */
  private Candidate choose() {
    long[] keys = sample.keys();
    for (int level = sample.level(); level <= levels.topLevel(); level++, keys = levelAbove(keys)) {
      if (best != null && best.cost <= level) {
        break;
      }
      for (double startsPerKey : STARTS_PER_KEY) {
        consider(level, keys, WindowRadix.flat(keys, (long) (keys.length * startsPerKey)));
      }
      for (int buckets : TOP_BUCKETS) {
        for (double startsPerKey : STARTS_PER_KEY) {
          if (buckets <= 8L * keys.length
              && keys.length * startsPerKey <= 2 * MAX_STARTS
              && (best == null || best.cost > level + SUB_TABLE_COST)) {
            consider(level, keys, WindowRadix.flat(keys, buckets).nest(keys, startsPerKey));
          }
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  private void consider(int level, long[] keys, WindowRadix radix) {
    long length = radix.length(KeySample.layout(sample.tree(), level, false, false).startBytes());
    double cost =
        level + (radix.isNested() ? SUB_TABLE_COST : 0) + Math.min(length / UNCACHED_BYTES, 1);
    if (length > radixBudget
        || radix.starts() > MAX_STARTS
        || (best != null && best.cost <= cost)) {
      return;
    }
    double[] overflow = radix.overflow(keys, 1 << levels.lineBits());
    for (int extraLines = 0; extraLines <= 1; extraLines++) {
      double total =
          cost
              + extraLines * SECOND_LINE_COST
              + overflow[extraLines] * (MISPREDICTION_COST + levels.topLevel() + 1);
      if (best == null || total < best.cost) {
        best =
            new Candidate(
                KeySample.layout(sample.tree(), level, radix.isNested(), extraLines == 1),
                radix,
                keys,
                total);
      }
    }
  }

  private void writeLevels(SectionWriter section, KeySpool separators) throws IOException {
    for (int level = 0; level < sample.level(); level++) {
      int stride = 1 << (level * levels.lineBits());
      long[] block = {0};
      separators.replay(
          (keys, count) -> {
            for (int i = (int) ~block[0] & (stride - 1); i < count; i += stride) {
              section.putNumber(keys[i], levels.keyBytes());
            }
            block[0] += count;
          });
      pad(section, level);
    }
    long[] keys = sample.keys();
    for (int level = sample.level(); level <= levels.topLevel(); level++, keys = levelAbove(keys)) {
      for (long key : keys) {
        section.putNumber(key, levels.keyBytes());
      }
      pad(section, level);
    }
  }

  private void pad(SectionWriter section, int level) throws IOException {
    for (long end = levels.levelOffset(level + 1); section.length() < end; ) {
      section.putNumber(sample.tree().greatest(), levels.keyBytes());
    }
  }

  private long[] levelAbove(long[] keys) {
    int lineKeys = LINE / levels.keyBytes();
    long[] above = new long[(keys.length + lineKeys - 1) / lineKeys];
    Arrays.setAll(above, line -> keys[Math.min((line + 1) * lineKeys, keys.length) - 1]);
    return above;
  }
}
