package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.FENCE_WINDOW;
import static io.minwep.internal.format.GuideLayout.MARKS;
import static io.minwep.internal.format.GuideLayout.SKETCH_BYTES;
import static io.minwep.internal.search.Reads.below;
import static io.minwep.internal.search.Reads.intAt;
import static io.minwep.internal.search.Reads.longAt;
import static io.minwep.internal.search.Reads.shortAt;

import java.lang.foreign.MemorySegment;

/** The kernel of a JVM that has no vector module. It bisects what is sorted and scans the rest. */
final class ScalarKernel implements Kernel {
  @Override
  public int fencesBelow(MemorySegment file, long window, long key) {
    MemorySegment fences = file.asSlice(window, FENCE_WINDOW * Long.BYTES);
    int count = 4 * below(longAt(fences, 4 * Long.BYTES), key);
    count += 2 * below(longAt(fences, (count + 2L) * Long.BYTES), key);
    return count + below(longAt(fences, (count + 1L) * Long.BYTES), key);
  }

  @Override
  public int marksBelow(MemorySegment file, long sketch, short mark) {
    MemorySegment marks = file.asSlice(sketch, SKETCH_BYTES);
    int count = quarter(marks, 0, MARKS / 4, mark);
    count = quarter(marks, count, MARKS / 16, mark);
    return quarter(marks, count, 1, mark);
  }

  /** Three independent reads at a time, so that the sketch's two cache lines miss together. */
  private static int quarter(MemorySegment marks, int from, int step, short mark) {
    long before = (from - 1L) * Short.BYTES;
    long stride = (long) step * Short.BYTES;
    int passed =
        ((shortAt(marks, before + stride) - mark) >>> 31)
            + ((shortAt(marks, before + 2 * stride) - mark) >>> 31)
            + ((shortAt(marks, before + 3 * stride) - mark) >>> 31);
    return from + passed * step;
  }

  @Override
  public int longsBelow(MemorySegment file, long block, long stray, long key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Long.BYTES);
    int count = below(stray, key);
    for (int at = 0; at < BLOCK * Long.BYTES; at += Long.BYTES) {
      count += below(longAt(keys, at), key);
    }
    return count;
  }

  @Override
  public int intsBelow(MemorySegment file, long block, int stray, int key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Integer.BYTES);
    int count = below(stray, key);
    for (int at = 0; at < BLOCK * Integer.BYTES; at += Integer.BYTES) {
      count += below(intAt(keys, at), key);
    }
    return count;
  }

  // Less the bias, an equal key is the least of all numbers; and a minimum takes no branch.

  @Override
  public boolean longsHold(MemorySegment file, long block, long stray, long key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Long.BYTES);
    long bias = key - Long.MIN_VALUE;
    long least = stray - bias;
    for (int at = 0; at < BLOCK * Long.BYTES; at += Long.BYTES) {
      least = Math.min(least, longAt(keys, at) - bias);
    }
    return least == Long.MIN_VALUE;
  }

  @Override
  public boolean intsHold(MemorySegment file, long block, int stray, int key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Integer.BYTES);
    int bias = key - Integer.MIN_VALUE;
    int least = stray - bias;
    for (int at = 0; at < BLOCK * Integer.BYTES; at += Integer.BYTES) {
      least = Math.min(least, intAt(keys, at) - bias);
    }
    return least == Integer.MIN_VALUE;
  }
}
