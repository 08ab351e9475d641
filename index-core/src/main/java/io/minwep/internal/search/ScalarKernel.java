package io.minwep.internal.search;

import static io.minwep.internal.search.Reads.below;
import static io.minwep.internal.search.Reads.intAt;
import static io.minwep.internal.search.Reads.longAt;
import static io.minwep.internal.search.Reads.shortAt;

import java.lang.foreign.MemorySegment;

/** The kernel of a JVM that has no vector module. It bisects what is sorted and scans the rest. */
final class ScalarKernel implements Kernel {
  @Override
  public int fencesBelow(MemorySegment file, long window, long key) {
    int count = 4 * below(longAt(file, window + 4 * Long.BYTES), key);
    count += 2 * below(longAt(file, window + (count + 2L) * Long.BYTES), key);
    return count + below(longAt(file, window + (count + 1L) * Long.BYTES), key);
  }

  @Override
  public int marksBelow(MemorySegment file, long sketch, short mark) {
    int count = 0;
    // Three independent reads at a time, so that the sketch's two cache lines miss together.
    for (int power = 4; power >= 0; power -= 2) {
      long before = (count - 1L) * Short.BYTES;
      long step = (long) Short.BYTES << power;
      int passed =
          ((shortAt(file, sketch + before + step) - mark) >>> 31)
              + ((shortAt(file, sketch + before + 2 * step) - mark) >>> 31)
              + ((shortAt(file, sketch + before + 3 * step) - mark) >>> 31);
      count += passed << power;
    }
    return count;
  }

  @Override
  public int longsBelow(MemorySegment file, long block, long stray, long key) {
    int count = below(stray, key);
    for (int at = 0; at < BLOCK * Long.BYTES; at += Long.BYTES) {
      count += below(longAt(file, block + at), key);
    }
    return count;
  }

  @Override
  public int intsBelow(MemorySegment file, long block, int stray, int key) {
    int count = below(stray, key);
    for (int at = 0; at < BLOCK * Integer.BYTES; at += Integer.BYTES) {
      count += below(intAt(file, block + at), key);
    }
    return count;
  }

  // Less the bias, an equal key is the least of all numbers; and a minimum takes no branch.

  @Override
  public boolean longsHold(MemorySegment file, long block, long stray, long key) {
    long bias = key - Long.MIN_VALUE;
    long least = stray - bias;
    for (int at = 0; at < BLOCK * Long.BYTES; at += Long.BYTES) {
      least = Math.min(least, longAt(file, block + at) - bias);
    }
    return least == Long.MIN_VALUE;
  }

  @Override
  public boolean intsHold(MemorySegment file, long block, int stray, int key) {
    int bias = key - Integer.MIN_VALUE;
    int least = stray - bias;
    for (int at = 0; at < BLOCK * Integer.BYTES; at += Integer.BYTES) {
      least = Math.min(least, intAt(file, block + at) - bias);
    }
    return least == Integer.MIN_VALUE;
  }
}
