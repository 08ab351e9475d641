package io.minwep.bench.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;

/**
 * Random queries with their answers. Half are keys. The others lie in the gap after a random key,
 * so misses follow the keys' distribution and are as hard as hits.
 */
public final class Queries {
  private static final int BYTES_PER_QUERY = 2 * Long.BYTES + 1;

  /** The keys to look up. */
  public final long[] keys;

  /** Whether each is present. */
  public final boolean[] present;

  /** The number of keys below each. */
  public final long[] ranks;

  private Queries(int count) {
    keys = new long[count];
    present = new boolean[count];
    ranks = new long[count];
  }

  /** Draws {@code count} queries. */
  public static Queries draw(MappedKeys sorted, int count, long seed) throws IOException {
    Queries queries = new Queries(count);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < count; i++) {
      boolean hit = random.nextBoolean();
      long rank = hit ? random.nextLong(sorted.size()) : rankAfterGap(sorted, random);
      queries.keys[i] =
          hit ? sorted.get(rank) : random.nextLong(sorted.get(rank - 1) + 1, sorted.get(rank));
      queries.present[i] = hit;
      queries.ranks[i] = rank;
    }
    return queries;
  }

  /** Reads what {@link #write} wrote. */
  public static Queries read(Path path) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(path));
    Queries queries = new Queries(in.remaining() / BYTES_PER_QUERY);
    for (int i = 0; in.hasRemaining(); i++) {
      queries.keys[i] = in.getLong();
      queries.ranks[i] = in.getLong();
      queries.present[i] = in.get() != 0;
    }
    return queries;
  }

  /** Writes the queries, so that forks need not draw them again. */
  public void write(Path path) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(keys.length * BYTES_PER_QUERY);
    for (int i = 0; i < keys.length; i++) {
      out.putLong(keys[i]).putLong(ranks[i]).put((byte) (present[i] ? 1 : 0));
    }
    Files.write(path, out.array(), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
  }

  private static long rankAfterGap(MappedKeys sorted, SplittableRandom random) throws IOException {
    for (int tries = 0; tries < 1000; tries++) {
      long rank = 1 + random.nextLong(sorted.size() - 1);
      if (sorted.get(rank - 1) + 1 < sorted.get(rank)) {
        return rank;
      }
    }
    throw new IOException(
        "the keys have too few gaps for half of all queries to miss; choose sparser keys");
  }
}
