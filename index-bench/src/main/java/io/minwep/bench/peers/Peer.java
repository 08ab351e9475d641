package io.minwep.bench.peers;

import java.io.Closeable;
import java.io.IOException;

/** A set of integer keys under measurement. Only minwep is called from more than one thread. */
public interface Peer extends Closeable {
  /** The number of keys in a batch. */
  int BATCH = 64;

  /** Tells whether the key is present. */
  boolean contains(long key) throws IOException;

  /** Answers the {@link #BATCH} keys that start at {@code from}, if the peer has batches. */
  default void contains(long[] keys, boolean[] found, int from) {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " has no batches");
  }

  /** Returns the number of keys below this one, if the peer has ranks. */
  default long rank(long key) {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " has no ranks");
  }

  /** Returns its size in memory. That is 0 for a peer that only maps its files. */
  default long memoryBytes() {
    return 0;
  }

  @Override
  default void close() throws IOException {}
}
