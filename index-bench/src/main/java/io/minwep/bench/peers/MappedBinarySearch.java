package io.minwep.bench.peers;

import io.minwep.bench.data.MappedKeys;
import java.lang.foreign.MemorySegment;

/** The JDK's binary search on a mapped file. Its branches let the CPU prefetch by speculation. */
final class MappedBinarySearch implements Peer {
  private final MappedKeys file;
  private final MemorySegment keys;
  private final boolean wide;
  private final long last;

  MappedBinarySearch(MappedKeys file) {
    this.file = file;
    keys = file.bytes();
    wide = file.bits() == Long.SIZE;
    last = file.size() - 1;
  }

  @Override
  public boolean contains(long key) {
    for (long low = 0, high = last; low <= high; ) {
      long middle = (low + high) >>> 1;
      long found =
          wide
              ? keys.get(MappedKeys.LONG, middle * Long.BYTES)
              : keys.get(MappedKeys.INT, middle * Integer.BYTES);
      if (found < key) {
        low = middle + 1;
      } else if (found > key) {
        high = middle - 1;
      } else {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    file.close();
  }
}
