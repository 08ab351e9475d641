package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import java.util.Arrays;

/** {@code Arrays.binarySearch} on the sorted keys. */
final class HeapBinarySearch {
  private HeapBinarySearch() {}

  static Peer of(KeyFile file) throws IOException {
    return file.isWide() ? new Longs(file.longs()) : new Ints(file.ints());
  }

  private static long insertionPoint(int result) {
    return result >= 0 ? result : ~result;
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Longs(long[] keys) implements Peer {
    @Override
    public boolean contains(long key) {
      return Arrays.binarySearch(keys, key) >= 0;
    }

    @Override
    public long rank(long key) {
      return insertionPoint(Arrays.binarySearch(keys, key));
    }

    @Override
    public long memoryBytes() {
      return (long) keys.length * Long.BYTES;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Ints(int[] keys) implements Peer {
    @Override
    public boolean contains(long key) {
      return Arrays.binarySearch(keys, (int) key) >= 0;
    }

    @Override
    public long rank(long key) {
      return insertionPoint(Arrays.binarySearch(keys, (int) key));
    }

    @Override
    public long memoryBytes() {
      return (long) keys.length * Integer.BYTES;
    }
  }
}
