package io.minwep.bench.peers;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalLong;

/** A set of byte keys under measurement. */
public interface BytesPeer extends Closeable {
  /** The most bytes in a key: LMDB's limit. */
  int LONGEST_KEY = 511;

  /** Tells whether the key is present. */
  boolean contains(byte[] key) throws IOException;

  /** Answers the keys {@code from <= i < to}. */
  default void contains(byte[][] keys, boolean[] found, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      found[i] = contains(keys[i]);
    }
  }

  /** Returns its size, if that is not the length of its files. */
  default OptionalLong bytes() {
    return OptionalLong.empty();
  }

  @Override
  void close() throws IOException;
}
