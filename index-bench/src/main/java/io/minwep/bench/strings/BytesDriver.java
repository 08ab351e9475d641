package io.minwep.bench.strings;

import io.minwep.bench.lookup.ClassCopier;
import io.minwep.bench.peers.BytesPeer;
import java.io.IOException;
import java.lang.invoke.MethodHandles;

/** Runs byte-key queries against a peer. */
interface BytesDriver {
  /** Answers the keys {@code from <= i < to}, into {@code values} for a get, or {@code found}. */
  void run(
      BytesPeer peer,
      BytesCalls calls,
      byte[][] keys,
      int from,
      int to,
      boolean[] found,
      long[] values)
      throws IOException;

  /** Returns a driver with its own class, so that the JIT can inline the one peer that it calls. */
  static BytesDriver fresh() throws IOException, ReflectiveOperationException {
    return ClassCopier.fresh(MethodHandles.lookup(), BytesLoops.class, BytesDriver.class);
  }
}
