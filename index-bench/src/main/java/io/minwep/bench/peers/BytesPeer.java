package io.minwep.bench.peers;

import java.io.Closeable;
import java.io.IOException;

/** A set of byte keys under measurement, or a map from each key to its rank. */
public interface BytesPeer extends Closeable {
  /** Tells whether the key is present. */
  boolean contains(byte[] key) throws IOException;

  /** Answers the keys {@code from <= i < to}, if the peer has batches. */
  default void contains(byte[][] keys, boolean[] found, int from, int to) {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " has no batches");
  }

  /** Returns the key's value, or -1 if it is absent. The peer must have been built with values. */
  long get(byte[] key) throws IOException;

  @Override
  void close() throws IOException;
}
