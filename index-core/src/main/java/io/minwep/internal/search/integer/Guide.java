package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.FRACTIONS;
import static io.minwep.internal.format.GuideLayout.FRACTION_BITS;
import static io.minwep.internal.format.GuideLayout.MAX_FRACTION;
import static io.minwep.internal.format.GuideLayout.SKETCH_BYTES;
import static io.minwep.internal.format.GuideLayout.TABLE_BUCKETS;
import static io.minwep.internal.format.GuideLayout.TABLE_LAST_BUCKET;
import static io.minwep.internal.format.GuideLayout.TABLE_ORIGIN;
import static io.minwep.internal.format.GuideLayout.TABLE_SHIFT;
import static io.minwep.internal.format.GuideLayout.bucket;
import static io.minwep.internal.format.GuideLayout.fraction;
import static io.minwep.internal.format.GuideLayout.storedFraction;
import static io.minwep.internal.search.kernel.BranchFree.intAt;
import static io.minwep.internal.search.kernel.BranchFree.longAt;
import static io.minwep.internal.search.kernel.BranchFree.shortAt;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.GuideLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.foreign.MemorySegment;

/**
 * Reads the guide section, which {@link GuideLayout} describes. Keys are in their stored form.
 *
 * <pre>
 *   key --radix tables--> window of fences --count--> place --count in its sketch--> group
 * </pre>
 *
 * <p>A <i>place</i> is a fixed-point number of runs: the run, and in the low 16 bits the key's
 * fraction.
 *
 * @param layout the section's parts
 * @param sketches the first part
 * @param fences the second
 * @param radix the third
 * @param origin from the first radix table's header
 * @param shift likewise
 * @param lastBucket likewise
 */
record Guide(
    GuideLayout layout,
    MemorySegment sketches,
    MemorySegment fences,
    MemorySegment radix,
    long origin,
    int shift,
    int lastBucket) {
  /** The place of a key that is not above the least, or is above the greatest. */
  static final long OUTSIDE = -1;

  static Guide of(MemorySegment file, Header header, Section section) {
    GuideLayout layout = new GuideLayout(header.treeKeys(), section.parameter());
    MemorySegment bytes = section.in(file);
    MemorySegment radix = bytes.asSlice(layout.radixOffset());
    return new Guide(
        layout,
        bytes,
        bytes.asSlice(layout.fencesOffset()),
        radix,
        longAt(radix, TABLE_ORIGIN),
        intAt(radix, TABLE_SHIFT),
        intAt(radix, TABLE_LAST_BUCKET));
  }

  /** Returns how many groups each fraction stands for. */
  int stride() {
    return 1 << layout.strideBits();
  }

  /** Returns a key's place, or {@link #OUTSIDE}. */
  long place(long key) {
    long first = firstRun(key);
    long window = first * Long.BYTES;
    long passed = KERNEL.fencesBelow(fences, window, key);
    long low = longAt(fences, window + passed * Long.BYTES);
    long high = longAt(fences, window + passed * Long.BYTES + Long.BYTES);
    // One comparison finds both a key out of range and a window that was too short.
    if (Long.compareUnsigned(key - low - 1, high - low) >= 0) {
      return placeBeyondWindow(first, key);
    }
    return (first + passed) << Short.SIZE | fraction(key, low, high);
  }

  /** Guesses the rank at a place, as if the keys of its run were evenly spread. */
  long guessRank(long place) {
    return place << layout.strideBits() >>> (Short.SIZE - FRACTION_BITS - GuideLayout.GROUP_BITS);
  }

  /** Reads both cache lines of a place's sketch, and returns a sum of no meaning. */
  int touch(long place) {
    long sketch = sketch(place);
    return intAt(sketches, sketch) + intAt(sketches, sketch + SKETCH_BYTES / 2);
  }

  /**
   * Returns the first of the {@link #stride} groups that a key at this place falls in. If its
   * fraction is tied with one of the sketch, returns the complement of the first that it may fall
   * in.
   */
  long firstGroup(long place) {
    long sketch = sketch(place);
    short fraction = storedFraction((int) place);
    long passed = KERNEL.fractionsBelow(sketches, sketch, fraction);
    long group = groupOfFraction(place, passed);
    return shortAt(sketches, sketch + passed * Short.BYTES) == fraction ? ~group : group;
  }

  /**
   * Returns a group that is not before that of a key at this place, and whose separator, if there
   * is one, is above the key. Takes what {@link #firstGroup} returned.
   */
  long lastGroup(long place, long first) {
    if (first >= 0) {
      return first + stride() - 1;
    }
    long sketch = sketch(place);
    int fraction = (int) place & MAX_FRACTION;
    if (storedFraction(fraction) >= shortAt(sketches, sketch + SKETCH_BYTES - Short.BYTES)) {
      return groupOfFraction(place, FRACTIONS);
    }
    return groupOfFraction(
            place, KERNEL.fractionsBelow(sketches, sketch, storedFraction(fraction + 1)))
        + stride()
        - 1;
  }

  /** Returns a group that may have been complemented. */
  static long untied(long group) {
    return group ^ (group >> 63);
  }

  private long sketch(long place) {
    return (place >>> Short.SIZE) * SKETCH_BYTES;
  }

  private long groupOfFraction(long place, long fraction) {
    return ((place >>> Short.SIZE << FRACTION_BITS) + fraction) << layout.strideBits();
  }

  private int firstRun(long key) {
    int entry = entry(0, bucket(key, origin, shift, lastBucket));
    for (int parent = 0; entry < 0; ) {
      if (~entry <= parent) {
        throw new IndexOutOfBoundsException("a radix table leads backwards");
      }
      parent = ~entry;
      long table = parent;
      long bucket =
          bucket(
              key,
              longAt(radix, table + TABLE_ORIGIN),
              intAt(radix, table + TABLE_SHIFT),
              intAt(radix, table + TABLE_LAST_BUCKET));
      entry = entry(table, bucket);
    }
    return entry;
  }

  private int entry(long table, long bucket) {
    return intAt(radix, table + TABLE_BUCKETS + bucket * Integer.BYTES);
  }

  /** Gallops on from a run that is not past the key's, then bisects. */
  private long placeBeyondWindow(long first, long key) {
    long runs = layout.runs();
    if (key <= fence(0) || key > fence(runs)) {
      return OUTSIDE;
    }
    long run = first;
    long step = 1;
    for (; run + step < runs && fence(run + step) < key; step *= 2) {
      run += step;
    }
    for (step /= 2; step > 0; step /= 2) {
      run += step & -BranchFree.below(fence(Math.min(run + step, runs)), key);
    }
    return run << Short.SIZE | fraction(key, fence(run), fence(run + 1));
  }

  private long fence(long index) {
    return longAt(fences, index * Long.BYTES);
  }
}
