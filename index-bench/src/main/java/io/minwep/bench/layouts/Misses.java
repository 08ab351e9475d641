package io.minwep.bench.layouts;

import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/**
 * Simulated cache misses per node visited by a search with pointers, in the paper's caches.
 *
 * @param first in an L1 of 32 KiB and 8 ways
 * @param second in an L2 of 256 KiB and 8 ways, which sees only L1 misses
 */
public record Misses(double first, double second) {
  /** Searches for random nodes, the same ones in every layout. */
  public static Misses of(Layout layout, int height, int searches) {
    int[] positions = layout.positions(height);
    Cache first = new Cache(32 << 10, 8);
    Cache second = new Cache(256 << 10, 8);
    LongConsumer read =
        word -> {
          if (!first.read(word * Integer.BYTES)) {
            second.read(word * Integer.BYTES);
          }
        };
    SplittableRandom random = new SplittableRandom(height);
    double visits = 0;
    for (int search = 0; search < searches; search++) {
      int wanted = random.nextInt(1, positions.length);
      for (int above = Layout.depth(wanted); above >= 0; above--) {
        long word = (positions[wanted >>> above] - 1L) * SearchTree.WORDS;
        read.accept(word);
        if (above > 0) {
          read.accept(word + 1 + (wanted >>> (above - 1) & 1));
        }
        visits++;
      }
    }
    return new Misses((double) first.misses() / visits, (double) second.misses() / visits);
  }
}
