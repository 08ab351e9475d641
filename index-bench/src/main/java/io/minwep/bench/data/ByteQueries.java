package io.minwep.bench.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Random byte-key queries with their answers. About half are stored keys. */
public final class ByteQueries {
  /** The keys to look up. */
  public final byte[][] keys;

  /** The rank of each, or -1 if it is absent. */
  public final long[] ranks;

  /** Draws {@code count} queries. */
  public ByteQueries(ByteDataset dataset, int count) {
    List<byte[]> sorted = dataset.keys();
    SplittableRandom random = new SplittableRandom(2);
    keys = new byte[count][];
    ranks = new long[count];
    for (int i = 0; i < count; i++) {
      if (random.nextBoolean()) {
        int rank = random.nextInt(sorted.size());
        keys[i] = sorted.get(rank).clone();
        ranks[i] = rank;
      } else {
        keys[i] = dataset.likelyMiss().apply(random);
        ranks[i] = Math.max(Collections.binarySearch(sorted, keys[i], Arrays::compareUnsigned), -1);
      }
    }
  }
}
