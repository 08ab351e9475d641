package io.minwep.bench.layouts;

import java.util.Arrays;

/** A set-associative cache with LRU eviction. */
final class Cache {
  static final int LINE_BYTES = 64;

  /** Each set's lines, the most recently used first. */
  private final long[] lines;

  private final int ways;
  private long misses;

  Cache(int bytes, int ways) {
    this.ways = ways;
    lines = new long[bytes / LINE_BYTES];
    Arrays.fill(lines, -1);
  }

  /** Reads a byte, and tells whether that was a hit. */
  boolean read(long address) {
    long line = address / LINE_BYTES;
    int first = (int) (line % (lines.length / ways)) * ways;
    int way = 0;
    while (way < ways - 1 && lines[first + way] != line) {
      way++;
    }
    boolean hit = lines[first + way] == line;
    System.arraycopy(lines, first, lines, first + 1, way);
    lines[first] = line;
    misses += hit ? 0 : 1;
    return hit;
  }

  long misses() {
    return misses;
  }
}
