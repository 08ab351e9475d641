package io.minwep.builder.internal.write;

import static io.minwep.internal.format.HashLayout.CELLS;
import static io.minwep.internal.format.HashLayout.CELL_ENTRIES;

import io.minwep.internal.format.HashLayout;

/** Collects the entries of one part of a {@link HashLayout}. */
final class HashPart {
  private static final int CAPACITY = CELLS * CELL_ENTRIES;

  private final long[] hashes = new long[CAPACITY];
  private final long[] entries = new long[CAPACITY];

  /** Exceeds the capacity only for keys that were chosen to collide. The part then stays empty. */
  private long count;

  void add(long hash, long entry) {
    if (count < CAPACITY) {
      hashes[(int) count] = hash;
      entries[(int) count] = entry;
    }
    count++;
  }

  /** Fills in the part's cells and pilots, which must be unused, and forgets its entries. */
  void place(HashLayout layout, long[] cells, byte[] pilots) {
    if (count <= CAPACITY) {
      PilotSearch search = new PilotSearch(layout, hashes, (int) count, pilots);
      search.run();
      search.arrange(entries, cells);
    }
    count = 0;
  }
}
