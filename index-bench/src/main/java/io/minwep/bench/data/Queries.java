package io.minwep.bench.data;

import java.util.SplittableRandom;

/**
 * Random queries with their answers. Half are keys. The others lie in the gap after a random key,
 * so a miss is as hard as a hit and goes where the keys are.
 */
public final class Queries {
  /** The keys to look up. */
  public final long[] keys;

  /** Whether each is present. */
  public final boolean[] present;

  /** Draws so many queries. */
  public Queries(KeyFile file, int count, long seed) {
    keys = new long[count];
    present = new boolean[count];
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < count; i++) {
      present[i] = random.nextBoolean();
      keys[i] = present[i] ? file.get(random.nextLong(file.size())) : miss(file, random);
    }
  }

  private static long miss(KeyFile file, SplittableRandom random) {
    for (int tries = 0; tries < 1000; tries++) {
      long rank = random.nextLong(file.size() - 1);
      if (file.get(rank) + 1 < file.get(rank + 1)) {
        return random.nextLong(file.get(rank) + 1, file.get(rank + 1));
      }
    }
    throw new IllegalArgumentException(
        "the keys have too few gaps for half of all queries to miss");
  }
}
