package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.KeyMath;
import io.minwep.builder.internal.write.AddressWriter.Rows;
import io.minwep.builder.internal.write.SectionWriter.NumberSink;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;

/** Writes a bit for each range of keys of one length, which tells whether it reaches the next. */
final class AdjacentWriter {
  private AdjacentWriter() {}

  /** Writes the section if most ranges do, as in a table of all addresses. */
  static Optional<Section> tryWrite(ChunkWriter out, Rows ranges) throws IOException {
    LongSummaryStatistics flags = new LongSummaryStatistics();
    forEachFlag(ranges, flags::accept);
    if (flags.getCount() < GuideWriter.MIN_KEYS || 2 * flags.getSum() < flags.getCount()) {
      return Optional.empty();
    }
    SectionWriter section = new SectionWriter(out);
    section.putNumbers(sink -> forEachFlag(ranges, sink), /* mayUseBlocks= */ false);
    return Optional.of(section.finish(Section.ADJACENT, true, 0));
  }

  private static void forEachFlag(Rows ranges, NumberSink sink) throws IOException {
    byte[][] end = {{}};
    ranges.forEach(
        range -> {
          if (end[0].length > 0) {
            sink.add(
                !KeyMath.isMax(end[0]) && Arrays.equals(KeyMath.next(end[0]), range.key()) ? 1 : 0);
          }
          end[0] = range.end();
        });
    sink.add(0);
  }
}
