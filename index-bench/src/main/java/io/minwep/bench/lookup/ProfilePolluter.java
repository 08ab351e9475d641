package io.minwep.bench.lookup;

import io.minwep.KeyType;
import io.minwep.bench.peers.Minwep;
import io.minwep.bench.peers.Peer;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.Duplicates;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Pollutes the JIT's profiles as a service's other indexes would, by querying indexes of every
 * integer type and of several heights with hits, misses, duplicates and keys out of range.
 */
final class ProfilePolluter {
  private static final int[] SIZES = {7, 300, 20_000, 1 << 20};

  private final List<Peer> peers = new ArrayList<>();
  private final List<long[]> queries = new ArrayList<>();
  private final boolean[] found = new boolean[Driver.BLOCK];
  private final long[] ranks = new long[Driver.BLOCK];

  ProfilePolluter(Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (KeyType type : EnumSet.range(KeyType.I64, KeyType.IPV4)) {
      for (int size : SIZES) {
        long[] keys = random.doubles(size).mapToLong(u -> (long) (u * u * 2e9)).sorted().toArray();
        Path path = folder.resolve(type + "-" + size);
        BuildOptions options =
            BuildOptions.defaults().withKeyType(type).withDuplicates(Duplicates.KEEP);
        try (IndexBuilder builder = IndexBuilder.create(path, options)) {
          builder.add(keys, 0, size);
          builder.finish();
        }
        peers.add(new Minwep(path));
        queries.add(
            random
                .ints(Driver.BLOCK, 0, size)
                .mapToLong(i -> keys[i] + random.nextInt(2))
                .toArray());
      }
    }
  }

  /** Sends lookups in each index through the driver that is about to be measured. */
  void pollute(Driver driver, Calls calls) throws IOException {
    for (int pass = 0; pass < 10; pass++) {
      for (int i = 0; i < peers.size(); i++) {
        driver.run(peers.get(i), calls, queries.get(i), 0, found, ranks);
      }
    }
  }
}
