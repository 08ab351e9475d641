package io.minwep.bench.peers;

import io.minwep.bench.data.MappedKeys;
import java.lang.foreign.MemorySegment;

/** Reads four bytes at an offset hashed from the key. Its answer means nothing. */
record OneRead(MappedKeys file) implements Peer {
  @Override
  public boolean contains(long key) {
    MemorySegment bytes = file.bytes();
    long word = Math.unsignedMultiplyHigh(key * 0x9e3779b97f4a7c15L, bytes.byteSize() >>> 2);
    return (bytes.get(MappedKeys.INT, word * Integer.BYTES) & 1) != 0;
  }

  @Override
  public void close() {
    file.close();
  }
}
