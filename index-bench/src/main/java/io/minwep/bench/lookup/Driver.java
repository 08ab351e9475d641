package io.minwep.bench.lookup;

import io.minwep.bench.peers.Peer;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/** Puts queries to a peer. */
interface Driver {
  /** The number of queries in one run. */
  int SLAB = 1024;

  /** Answers the {@link #SLAB} queries that start at {@code from}. */
  void run(Peer peer, Calls calls, long[] keys, int from, boolean[] found) throws IOException;

  /**
   * Returns a driver with a class of its own. The compiler then profiles its loops apart, and
   * inlines the one peer that they call, as it would in that peer's own benchmark.
   */
  static Driver fresh() throws IOException, ReflectiveOperationException {
    try (InputStream code = Loops.class.getResourceAsStream("Loops.class")) {
      return MethodHandles.lookup()
          .defineHiddenClass(code.readAllBytes(), true)
          .lookupClass()
          .asSubclass(Driver.class)
          .getDeclaredConstructor()
          .newInstance();
    }
  }
}
