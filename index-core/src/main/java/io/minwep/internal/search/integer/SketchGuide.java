package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.FRACTIONS;
import static io.minwep.internal.format.SketchLayout.FRACTION_BITS;
import static io.minwep.internal.format.SketchLayout.GROUP_BITS;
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
 * <p>If a key's fraction equals one in the sketch, several groups are possible. A hint is the
 * complement of either of these:
 *
 * <pre>
 *   | 1 | run and fraction | the first that ties: 6 |           from {@link #refine}
 *   | 0 | the first possible group | how many follow it: 16 |   from {@link #prepare}
 * </pre>
 *
 * @param groups the leaves
 * @param layout the layout of the section
 * @param sketches the sketches
 * @param fences the fences
 * @param radix the radix tables
 * @param origin the root radix table's origin
 * @param shift its shift
 * @param lastBucket its last bucket
 */
record SketchGuide(
    TreeGroups groups,
    SketchLayout layout,
    Region sketches,
    Region fences,
    Region radix,
    long origin,
    int shift,
    int lastBucket)
    implements Guide {

  private static final long TIE = 1L << 62;

  static SketchGuide of(Region bytes, int strideBits, TreeGroups groups) {
    SketchLayout layout = new SketchLayout(groups.tree().lastRank() + 1, strideBits);
    Region radix = bytes.slice(layout.radixOffset());
    return new SketchGuide(
        groups,
        layout,
        bytes,
        bytes.slice(layout.fencesOffset()),
        radix,
        radix.getLong(TABLE_ORIGIN),
        radix.getInt(TABLE_SHIFT),
        radix.getInt(TABLE_LAST_BUCKET));
  }

  /** The estimate is a run and a fraction. The least key has none. */
  @Override
  public long estimate(long key) {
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

  /** Returns the first of the groups that one fraction stands for. */
  @Override
  public long refine(long runAndFraction, long key) {
    long sketch = sketch(runAndFraction);
    short fraction = storedFraction((int) runAndFraction);
    long passed = KERNEL.fractionsBelow(sketches, sketch, fraction);
    long group = groupOfFraction(runAndFraction, passed);
    long ifTied = ~(TIE | runAndFraction << FRACTION_BITS | passed);
    long otherwise = stride() > 2 ? hint(group, stride() - 1) : group;
    return sketches.getShort(sketch + passed * Short.BYTES) == fraction ? ifTied : otherwise;
  }

  /** Where a fraction stands for two groups, their separator chooses between them. */
  @Override
  public int levels() {
    return stride() == 2 ? 1 : 0;
  }

  @Override
  public long descend(int level, long group, long key) {
    long separator = groups.separator(group);
    return separator == key ? hint(group, 0) : group + BranchFree.below(separator, key);
  }

  /** Counts the groups of a tie. The only key with no hint is the least, which is in group 0. */
  @Override
  public long prepare(long hint) {
    if (hint == NO_HINT || ~hint < TIE) {
      return hint == NO_HINT ? hint(0, 0) : hint;
    }
    long runAndFraction = (~hint - TIE) >>> FRACTION_BITS;
    long sketch = sketch(runAndFraction);
    int fraction = (int) runAndFraction & MAX_FRACTION;
    int first = (int) ~hint & (FRACTIONS - 1);
    int last =
        fraction == MAX_FRACTION
            ? FRACTIONS - 1
            : KERNEL.fractionsBelow(sketches, sketch, storedFraction(fraction + 1));
    return hint(groupOfFraction(runAndFraction, first), (last - first + 1L) * stride() - 1);
  }

  /**
   * Keeps a quarter of the possible groups. The misses of its three reads overlap, and how many
   * groups are left depends on none of them, so the processor foresees the end of the caller's
   * loop.
   */
  @Override
  public long resolve(long hint, long key) {
    long first = ~hint >>> Short.SIZE;
    int others = (char) ~hint;
    int left = others >>> 2;
    int passed = 0;
    for (int quarter = 1; quarter < 4; quarter++) {
      passed +=
          BranchFree.below(
              groups.separator(first + Math.min(quarter * (left + 1) - 1, others)), key);
    }
    first += passed * (left + 1L);
    return left > 0 ? hint(first, left) : first;
  }

  @Override
  public int prefetch(int level, long index) {
    if (!groups.tree().isLarge()) {
      return 0;
    }
    return level < levels()
        ? (int) groups.separator(index)
        : sketches.getInt(sketch(index)) + sketches.getInt(sketch(index) + SKETCH_BYTES / 2);
  }

  /** Reads both groups of a pair, or the page that the key would be in if its run were even. */
  @Override
  public int prefetchUnder(int level, long index) {
    Tree tree = groups.tree();
    if (level < levels()) {
      int pair = 2 << GROUP_BITS;
      return tree.isHuge()
          ? tree.prefetch(
              Math.min(SlotTables.adjacent(groups.locate(index, 0)), tree.lastRank() - pair), pair)
          : 0;
    }
    long rank = index << layout.strideBits() >>> (Short.SIZE - FRACTION_BITS - GROUP_BITS);
    return tree.isLarge() ? (int) tree.keyNear(rank) : 0;
  }

  private static long hint(long first, long others) {
    return ~(first << Short.SIZE | (char) others);
  }

  private int stride() {
    return 1 << layout.strideBits();
  }

  private long sketch(long runAndFraction) {
    return (runAndFraction >>> Short.SIZE) * SKETCH_BYTES;
  }

  private long groupOfFraction(long runAndFraction, long fraction) {
    return ((runAndFraction >>> Short.SIZE << FRACTION_BITS) + fraction) << layout.strideBits();
  }

  /** Makes few reads in the source, to keep {@link #estimate} small enough to inline. */
  private int firstRun(long key) {
    long bucket = bucket(key, origin, shift, lastBucket);
    for (long table = 0; ; ) {
      int entry = radix.getInt(table + TABLE_BUCKETS + bucket * Integer.BYTES);
      if (entry >= 0) {
        return entry;
      }
      if (~entry <= table) {
        throw new IndexOutOfBoundsException("a radix table leads backwards");
      }
      table = ~entry;
      long shiftAndLast = radix.getLong(table + TABLE_SHIFT);
      bucket =
          bucket(
              key,
              radix.getLong(table + TABLE_ORIGIN),
              (int) shiftAndLast,
              (int) (shiftAndLast >> Integer.SIZE));
    }
  }

  /** Searches the fences exponentially, starting from a run at or before the key's. */
  private long findRunBeyondWindow(long first, long key) {
    long runs = layout.runs();
    if (key <= fence(0) || key > fence(runs)) {
      return NO_HINT;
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
