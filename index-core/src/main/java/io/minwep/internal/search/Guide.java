package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.MARKS;
import static io.minwep.internal.format.GuideLayout.MARK_BITS;
import static io.minwep.internal.format.GuideLayout.MAX_MARK;
import static io.minwep.internal.format.GuideLayout.SKETCH_BYTES;
import static io.minwep.internal.format.GuideLayout.TABLE_BUCKETS;
import static io.minwep.internal.format.GuideLayout.TABLE_LAST_BUCKET;
import static io.minwep.internal.format.GuideLayout.TABLE_ORIGIN;
import static io.minwep.internal.format.GuideLayout.TABLE_SHIFT;
import static io.minwep.internal.format.GuideLayout.bucket;
import static io.minwep.internal.format.GuideLayout.mark;
import static io.minwep.internal.format.GuideLayout.storedMark;
import static io.minwep.internal.search.Kernels.KERNEL;
import static io.minwep.internal.search.Reads.intAt;
import static io.minwep.internal.search.Reads.longAt;
import static io.minwep.internal.search.Reads.shortAt;

import io.minwep.internal.format.GuideLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import java.lang.foreign.MemorySegment;

/**
 * Reads the guide section, which {@link GuideLayout} describes. Keys are in their stored form.
 *
 * <pre>
 *   key --radix tables--> window of fences --count--> place --count in its sketch--> group
 * </pre>
 *
 * <p>A <i>place</i> is a fixed-point number of runs: the run, and in the low 16 bits the key's
 * mark.
 */
final class Guide {
  /** The place of a key that is not above the least, or is above the greatest. */
  static final long OUTSIDE = -1;

  private final long sketches;
  private final long fences;
  private final long radix;
  private final long runs;
  private final int strideBits;

  // The first radix table's header.
  private final long origin;
  private final int shift;
  private final int lastBucket;

  Guide(MemorySegment file, Header header, Section section) {
    GuideLayout layout = new GuideLayout(header.keys(), section.parameter());
    sketches = section.offset();
    fences = sketches + layout.fencesOffset();
    radix = sketches + layout.radixOffset();
    runs = layout.runs();
    strideBits = layout.strideBits();
    origin = longAt(file, radix + TABLE_ORIGIN);
    shift = intAt(file, radix + TABLE_SHIFT);
    lastBucket = intAt(file, radix + TABLE_LAST_BUCKET);
  }

  /** Returns how many groups each mark stands for. */
  int stride() {
    return 1 << strideBits;
  }

  /** Returns a key's place, or {@link #OUTSIDE}. */
  long place(MemorySegment file, long key) {
    long first = firstRun(file, key);
    long window = fences + first * Long.BYTES;
    long passed = KERNEL.fencesBelow(file, window, key);
    long low = longAt(file, window + passed * Long.BYTES);
    long high = longAt(file, window + passed * Long.BYTES + Long.BYTES);
    // One comparison finds both a key out of range and a window that was too short.
    if (Long.compareUnsigned(key - low - 1, high - low) >= 0) {
      return placeBeyondWindow(file, first, key);
    }
    return (first + passed) << Short.SIZE | mark(key, low, high);
  }

  /** Guesses the group at a place, as if the keys of its run were evenly spread. */
  long guessGroup(long place) {
    return place << strideBits >>> (Short.SIZE - MARK_BITS);
  }

  /** Reads both cache lines of a place's sketch, and returns a sum of no meaning. */
  int touch(MemorySegment file, long place) {
    long sketch = sketch(place);
    return intAt(file, sketch) + intAt(file, sketch + SKETCH_BYTES / 2);
  }

  /**
   * Returns the first of the {@link #stride} groups that a key at this place falls in. If its mark
   * is tied with one of the sketch, returns the complement of the first that it may fall in.
   */
  long firstGroup(MemorySegment file, long place) {
    long sketch = sketch(place);
    short mark = storedMark((int) place);
    long passed = KERNEL.marksBelow(file, sketch, mark);
    long group = groupOfMark(place, passed);
    return shortAt(file, sketch + passed * Short.BYTES) == mark ? ~group : group;
  }

  /** Returns the last group that a key at this place may fall in, ties included. */
  long lastGroup(MemorySegment file, long place) {
    long sketch = sketch(place);
    int mark = (int) place & MAX_MARK;
    int passed =
        storedMark(mark) >= shortAt(file, sketch + SKETCH_BYTES - Short.BYTES)
            ? MARKS - 1
            : KERNEL.marksBelow(file, sketch, storedMark(mark + 1));
    return groupOfMark(place, passed) + stride() - 1;
  }

  private long sketch(long place) {
    return sketches + (place >>> Short.SIZE) * SKETCH_BYTES;
  }

  private long groupOfMark(long place, long mark) {
    return ((place >>> Short.SIZE << MARK_BITS) + mark) << strideBits;
  }

  private int firstRun(MemorySegment file, long key) {
    int entry = entry(file, radix, bucket(key, origin, shift, lastBucket));
    for (int parent = 0; entry < 0; ) {
      if (~entry <= parent) {
        throw new IndexOutOfBoundsException("a radix table leads backwards");
      }
      parent = ~entry;
      long table = radix + parent;
      long bucket =
          bucket(
              key,
              longAt(file, table + TABLE_ORIGIN),
              intAt(file, table + TABLE_SHIFT),
              intAt(file, table + TABLE_LAST_BUCKET));
      entry = entry(file, table, bucket);
    }
    return entry;
  }

  private static int entry(MemorySegment file, long table, long bucket) {
    return intAt(file, table + TABLE_BUCKETS + bucket * Integer.BYTES);
  }

  /** Gallops on from a run that is not past the key's, then bisects. */
  private long placeBeyondWindow(MemorySegment file, long first, long key) {
    if (key <= fence(file, 0) || key > fence(file, runs)) {
      return OUTSIDE;
    }
    long run = first;
    long step = 1;
    for (; run + step < runs && fence(file, run + step) < key; step *= 2) {
      run += step;
    }
    for (step /= 2; step > 0; step /= 2) {
      run += step & -Reads.below(fence(file, Math.min(run + step, runs)), key);
    }
    return run << Short.SIZE | mark(key, fence(file, run), fence(file, run + 1));
  }

  private long fence(MemorySegment file, long index) {
    return longAt(file, fences + index * Long.BYTES);
  }
}
