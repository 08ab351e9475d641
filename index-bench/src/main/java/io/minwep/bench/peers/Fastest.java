package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Queries;
import java.io.IOException;

/**
 * Chooses between two ways to set up a peer by a short race of {@code contains}, where the better
 * one depends on the keys.
 */
final class Fastest {
  private static final int QUERIES = 1 << 18;

  /** Enough for the JIT to finish with both, so that the later rounds decide. */
  private static final int ROUNDS = 25;

  private static final int ROUNDS_FOR_FEW_KEYS = 2;
  private static final int FEW_KEYS = 1 << 10;
  private static final long TURN_NANOS = 20_000_000;

  /** Few, because a lookup by the loser can take milliseconds. */
  private static final int LOOKUPS_BETWEEN_CLOCKS = 16;

  private final Queries queries;
  private int next;

  private Fastest(Queries queries) {
    this.queries = queries;
  }

  /** Returns the peer that had the fastest turn. */
  static Peer of(KeyFile file, Peer first, Peer second) throws IOException {
    Fastest race;
    try (MappedKeys keys = file.map()) {
      race = new Fastest(Queries.draw(keys, QUERIES, -1));
    }
    double firstNanos = Double.MAX_VALUE;
    double secondNanos = Double.MAX_VALUE;
    int rounds = file.size() <= FEW_KEYS ? ROUNDS_FOR_FEW_KEYS : ROUNDS;
    for (int round = 0; round < rounds; round++) {
      firstNanos = Math.min(firstNanos, race.nanosPerLookup(first));
      secondNanos = Math.min(secondNanos, race.nanosPerLookup(second));
    }
    return firstNanos <= secondNanos ? first : second;
  }

  private double nanosPerLookup(Peer peer) throws IOException {
    long start = System.nanoTime();
    for (long lookups = LOOKUPS_BETWEEN_CLOCKS; ; lookups += LOOKUPS_BETWEEN_CLOCKS) {
      for (int i = 0; i < LOOKUPS_BETWEEN_CLOCKS; i++, next = (next + 1) % QUERIES) {
        if (peer.contains(queries.keys[next]) != queries.present[next]) {
          throw new IllegalStateException(
              peer.getClass() + " is wrong about " + queries.keys[next]);
        }
      }
      long nanos = System.nanoTime() - start;
      if (nanos >= TURN_NANOS) {
        return (double) nanos / (double) lookups;
      }
    }
  }
}
