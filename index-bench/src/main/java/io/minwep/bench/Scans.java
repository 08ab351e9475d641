package io.minwep.bench;

import io.minwep.BytesIndex;
import io.minwep.BytesIndexCursor;
import io.minwep.Index;
import io.minwep.IndexCursor;
import io.minwep.bench.data.ByteDataset;
import io.minwep.bench.data.MappedKeys;

/** The loops of {@link ScanCommand}. Each sums the keys, or a digest of each byte key. */
final class Scans {
  private Scans() {}

  static long sortedFile(MappedKeys keys) {
    long sum = 0;
    for (long rank = 0, size = keys.size(); rank < size; rank++) {
      sum += keys.get(rank);
    }
    return sum;
  }

  static long forwards(IndexCursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum += cursor.key();
    }
    return sum;
  }

  static long forwards(BytesIndexCursor cursor) {
    byte[] key = new byte[ByteDataset.MAX_KEY_BYTES];
    long sum = 0;
    while (cursor.next()) {
      sum += digest(key, cursor.copyKey(key, 0));
    }
    return sum;
  }

  static long backwards(IndexCursor cursor) {
    long sum = 0;
    while (cursor.previous()) {
      sum += cursor.key();
    }
    return sum;
  }

  static long backwards(BytesIndexCursor cursor) {
    byte[] key = new byte[ByteDataset.MAX_KEY_BYTES];
    long sum = 0;
    while (cursor.previous()) {
      sum += digest(key, cursor.copyKey(key, 0));
    }
    return sum;
  }

  static long byRank(Index index) {
    long sum = 0;
    for (long rank = 0; rank < index.size(); rank++) {
      sum += index.keyAt(rank);
    }
    return sum;
  }

  static long byRank(BytesIndex index) {
    long sum = 0;
    for (long rank = 0; rank < index.size(); rank++) {
      sum += digest(index.keyAt(rank));
    }
    return sum;
  }

  static long digest(byte[] key) {
    return digest(key, key.length);
  }

  private static long digest(byte[] key, int length) {
    return (long) length + key[0] + key[length - 1];
  }
}
