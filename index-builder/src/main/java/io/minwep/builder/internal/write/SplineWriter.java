package io.minwep.builder.internal.write;

import static io.minwep.internal.format.SplineLayout.FRACTION_BITS;
import static io.minwep.internal.format.SplineLayout.UNDECIDED;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.SplineLayout;
import java.io.IOException;

/** Writes the guide that {@link SplineLayout} describes, in one pass over the separators. */
final class SplineWriter implements KeyConsumer {
  private final SectionWriter section;
  private final Spline spline;

  /** The bucket whose correction is written next. */
  private long bucket;

  private long separatorsBefore;
  private long separatorsWithin;
  private int fraction;

  private SplineWriter(SectionWriter section, Spline spline) {
    this.section = section;
    this.spline = spline;
  }

  static Section write(ChunkWriter out, Spline spline, KeySpool separators) throws IOException {
    SplineLayout layout = spline.layout();
    SectionWriter section = new SectionWriter(out);
    section.room(SplineLayout.KNOTS).putLong(layout.origin()).putLong(layout.last());
    section.putZeros(SplineLayout.KNOTS - 2 * Long.BYTES);
    for (long knot : spline.knots()) {
      section.room(Long.BYTES).putLong(knot);
    }
    SplineWriter corrections = new SplineWriter(section, spline);
    separators.replay(corrections);
    corrections.advanceTo(SplineLayout.bucket(spline.position(layout.last())) + 1);
    return section.finish(Section.SPLINE, true, layout.shift());
  }

  @Override
  public void add(long[] separators, int count) throws IOException {
    for (int i = 0; i < count && separators[i] <= spline.layout().last(); i++) {
      if (separators[i] < spline.layout().origin()) {
        separatorsBefore++;
      } else {
        long position = spline.position(separators[i]);
        advanceTo(SplineLayout.bucket(position));
        separatorsWithin++;
        fraction = (int) position & UNDECIDED;
      }
    }
  }

  private void advanceTo(long next) throws IOException {
    for (; bucket < next; bucket++) {
      long error = separatorsBefore - SplineLayout.estimatedBlock(bucket << FRACTION_BITS);
      int carry =
          separatorsWithin == 0 ? 0 : separatorsWithin == 1 ? UNDECIDED - fraction : UNDECIDED;
      section
          .room(Short.BYTES)
          .putShort(
              Math.abs(error) > SplineLayout.MAX_ERROR
                  ? SplineLayout.TOO_FAR
                  : (short) (error << FRACTION_BITS | carry));
      separatorsBefore += separatorsWithin;
      separatorsWithin = 0;
    }
  }
}
