package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.FRACTIONS;
import static io.minwep.internal.format.SketchLayout.FRACTION_BITS;
import static io.minwep.internal.format.SketchLayout.MAX_FRACTION;
import static io.minwep.internal.format.SketchLayout.SKETCH_BYTES;
import static io.minwep.internal.format.SketchLayout.TABLE_BUCKETS;
import static io.minwep.internal.format.SketchLayout.TABLE_LAST_BUCKET;
import static io.minwep.internal.format.SketchLayout.TABLE_ORIGIN;
import static io.minwep.internal.format.SketchLayout.TABLE_SHIFT;
import static io.minwep.internal.format.SketchLayout.bucket;
import static io.minwep.internal.format.SketchLayout.fraction;
import static io.minwep.internal.format.SketchLayout.storedFraction;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.SketchLayout;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;

/**
 * Reads the compact guide, which {@link SketchLayout} describes. Keys are in their stored form.
 *
 * <pre>
 *   key --radix tables--> window of fences --count--> run --count in its sketch--> group
 * </pre>
 *
 * <p>{@code runAndFraction} is a fixed-point number: the key's run in the high bits, and its
 * fraction within that run in the low 16.
 *
 * @param layout the layout of the section
 * @param sketches the sketches
 * @param fences the fences
 * @param radix the radix tables
 * @param origin the root radix table's origin
 * @param shift its shift
 * @param lastBucket its last bucket
 */
record SketchGuide(
    SketchLayout layout,
    Region sketches,
    Region fences,
    Region radix,
    long origin,
    int shift,
    int lastBucket) {
  /** Returned for a key that is at or below the least key, or above the greatest. */
  static final long OUTSIDE = -1;

  static SketchGuide of(Region file, Header header, Section section) {
    SketchLayout layout = new SketchLayout(header.treeKeys(), section.parameter());
    Region bytes = section.in(file);
    Region radix = bytes.slice(layout.radixOffset());
    return new SketchGuide(
        layout,
        bytes,
        bytes.slice(layout.fencesOffset()),
        radix,
        radix.getLong(TABLE_ORIGIN),
        radix.getInt(TABLE_SHIFT),
        radix.getInt(TABLE_LAST_BUCKET));
  }

  /** Returns how many groups each fraction stands for. */
  int stride() {
    return 1 << layout.strideBits();
  }

  /** Returns a key's run and fraction, or {@link #OUTSIDE}. */
  long findRun(long key) {
    long first = firstRun(key);
    long window = first * Long.BYTES;
    long passed = KERNEL.fencesBelow(fences, window, key);
    long low = fences.getLong(window + passed * Long.BYTES);
    long high = fences.getLong(window + passed * Long.BYTES + Long.BYTES);
    // One comparison detects both a key out of range and a window that was too short.
    if (Long.compareUnsigned(key - low - 1, high - low) >= 0) {
      return findRunBeyondWindow(first, key);
    }
    return (first + passed) << Short.SIZE | fraction(key, low, high);
  }

  /** Estimates a key's rank, as if the keys of its run were evenly spread. */
  long guessRank(long runAndFraction) {
    return runAndFraction
        << layout.strideBits()
        >>> (Short.SIZE - FRACTION_BITS - SketchLayout.GROUP_BITS);
  }

  /** Reads both cache lines of a run's sketch. Store the result, or the JIT drops the reads. */
  int prefetch(long runAndFraction) {
    long sketch = sketch(runAndFraction);
    return sketches.getInt(sketch) + sketches.getInt(sketch + SKETCH_BYTES / 2);
  }

  /**
   * Returns the first of the {@link #stride} groups that the key can be in. If its fraction equals
   * one in the sketch, more groups are possible; the result is then complemented to flag the tie.
   */
  long firstGroup(long runAndFraction) {
    long sketch = sketch(runAndFraction);
    short fraction = storedFraction((int) runAndFraction);
    long passed = KERNEL.fractionsBelow(sketches, sketch, fraction);
    long group = groupOfFraction(runAndFraction, passed);
    return sketches.getShort(sketch + passed * Short.BYTES) == fraction ? ~group : group;
  }

  /**
   * Returns an upper bound on the key's group, whose separator, if it has one, is above the key.
   * {@code first} is the result of {@link #firstGroup}.
   */
  long lastGroup(long runAndFraction, long first) {
    if (first >= 0) {
      return first + stride() - 1;
    }
    long sketch = sketch(runAndFraction);
    int fraction = (int) runAndFraction & MAX_FRACTION;
    if (storedFraction(fraction) >= sketches.getShort(sketch + SKETCH_BYTES - Short.BYTES)) {
      return groupOfFraction(runAndFraction, FRACTIONS);
    }
    return groupOfFraction(
            runAndFraction, KERNEL.fractionsBelow(sketches, sketch, storedFraction(fraction + 1)))
        + stride()
        - 1;
  }

  /** Undoes the complement by which {@link #firstGroup} flags a tie. */
  static long withoutTieFlag(long group) {
    return group ^ (group >> 63);
  }

  private long sketch(long runAndFraction) {
    return (runAndFraction >>> Short.SIZE) * SKETCH_BYTES;
  }

  private long groupOfFraction(long runAndFraction, long fraction) {
    return ((runAndFraction >>> Short.SIZE << FRACTION_BITS) + fraction) << layout.strideBits();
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
              radix.getLong(table + TABLE_ORIGIN),
              radix.getInt(table + TABLE_SHIFT),
              radix.getInt(table + TABLE_LAST_BUCKET));
      entry = entry(table, bucket);
    }
    return entry;
  }

  private int entry(long table, long bucket) {
    return radix.getInt(table + TABLE_BUCKETS + bucket * Integer.BYTES);
  }

  /** Searches the fences exponentially, starting from a run at or before the key's. */
  private long findRunBeyondWindow(long first, long key) {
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
    return fences.getLong(index * Long.BYTES);
  }
}
