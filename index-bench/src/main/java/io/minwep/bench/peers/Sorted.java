package io.minwep.bench.peers;

import com.carrotsearch.hppc.IntPgmIndex;
import com.carrotsearch.hppc.LongPgmIndex;
import io.minwep.bench.data.KeyFile;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The peers that search the sorted keys where they lie. */
final class Sorted {
  private Sorted() {}

  static Peer onHeap(KeyFile file) {
    if (file.isWide()) {
      long[] keys = file.longs();
      return key -> Arrays.binarySearch(keys, key) >= 0;
    }
    int[] keys = file.ints();
    return key -> Arrays.binarySearch(keys, (int) key) >= 0;
  }

  /** The JDK's algorithm. Its branches let the processor guess ahead, which prefetches. */
  static Peer mapped(KeyFile file) {
    MemorySegment keys = file.bytes();
    boolean wide = file.isWide();
    long last = file.size() - 1;
    return key -> {
      for (long low = 0, high = last; low <= high; ) {
        long middle = (low + high) >>> 1;
        long found =
            wide
                ? keys.get(KeyFile.LONG, middle * Long.BYTES)
                : keys.get(KeyFile.INT, middle * Integer.BYTES);
        if (found < key) {
          low = middle + 1;
        } else if (found > key) {
          high = middle - 1;
        } else {
          return true;
        }
      }
      return false;
    };
  }

  static Peer pgm(KeyFile file) {
    int size = (int) file.size();
    if (file.isWide()) {
      return new LongPgmIndex.LongBuilder().setSortedKeys(file.longs(), size).build()::contains;
    }
    IntPgmIndex index = new IntPgmIndex.IntBuilder().setSortedKeys(file.ints(), size).build();
    return key -> index.contains((int) key);
  }

  /** Reads four bytes at a place that the key's hash gives. Its answer means nothing. */
  static Peer oneRead(KeyFile file) {
    MemorySegment bytes = file.bytes();
    long words = bytes.byteSize() / Integer.BYTES;
    return key -> {
      long word = Math.unsignedMultiplyHigh(key * 0x9e3779b97f4a7c15L, words);
      return (bytes.get(KeyFile.INT, word * Integer.BYTES) & 1) != 0;
    };
  }
}
