package io.minwep.bench.lookup;

import io.minwep.bench.peers.Peer;
import java.io.IOException;
import java.lang.invoke.MethodHandles;

/** Puts queries to a peer. */
interface Driver {
  /** The number of queries in one run. */
  int SLAB = 1024;

  /** Answers the {@link #SLAB} queries that start at {@code from}. */
  void run(Peer peer, Calls calls, long[] keys, int from, boolean[] found) throws IOException;

  /** Returns a driver that inlines the one peer that it calls, as that peer's own loop would. */
  static Driver fresh() throws IOException, ReflectiveOperationException {
    return ClassCopier.fresh(MethodHandles.lookup(), Loops.class, Driver.class);
  }
}
