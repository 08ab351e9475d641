package io.minwep.bench.lookup;

import io.minwep.bench.peers.Peer;
import java.io.IOException;
import java.lang.invoke.MethodHandles;

/** Runs queries against a peer. */
interface Driver {
  /** The number of queries in one run. */
  int BLOCK = 1024;

  /**
   * Answers the {@link #BLOCK} queries that start at {@code from}, into the same positions of
   * {@code found} or, for {@link Calls#RANK}, into the start of {@code ranks}.
   */
  void run(Peer peer, Calls calls, long[] keys, int from, boolean[] found, long[] ranks)
      throws IOException;

  /** Returns a driver with its own class, so that the JIT can inline the one peer that it calls. */
  static Driver fresh() throws IOException, ReflectiveOperationException {
    return ClassCopier.fresh(MethodHandles.lookup(), Loops.class, Driver.class);
  }
}
