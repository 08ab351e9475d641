package io.minwep.bench.peers;

import java.io.Closeable;
import java.io.IOException;

/** A set of keys under measurement. Only minwep is called from more than one thread. */
public interface Peer extends Closeable {
  /** The most keys in a batch. */
  int BATCH = 64;

  /** Tells whether the key is present. */
  boolean contains(long key) throws IOException;

  /** Answers the {@link #BATCH} keys that start at {@code from}, if the peer has batches. */
  default void contains(long[] keys, boolean[] found, int from) {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " has no batches");
  }

  @Override
  default void close() throws IOException {}
}
