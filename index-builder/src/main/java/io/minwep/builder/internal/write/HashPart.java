package io.minwep.builder.internal.write;

import static io.minwep.internal.format.HashLayout.BUCKETS;
import static io.minwep.internal.format.HashLayout.CELLS;
import static io.minwep.internal.format.HashLayout.CELL_ENTRIES;

import io.minwep.internal.format.HashLayout;
import java.util.Arrays;

/** Collects the entries of one part of a {@link HashLayout}, and finds its pilots. */
final class HashPart {
  private static final int CAPACITY = CELLS * CELL_ENTRIES;
  private static final int MAX_PILOT = 255;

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
    int size = count > CAPACITY ? 0 : (int) count;
    int[] starts = new int[BUCKETS + 1];
    for (int i = 0; i < size; i++) {
      starts[layout.bucketInPart(hashes[i])]++;
    }
    int[] largestFirst = new int[BUCKETS];
    Arrays.setAll(largestFirst, bucket -> -starts[bucket] * BUCKETS + bucket);
    Arrays.sort(largestFirst);
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    int[] members = new int[size];
    for (int i = 0; i < size; i++) {
      members[--starts[layout.bucketInPart(hashes[i])]] = i;
    }
    byte[] used = new byte[CELLS];
    for (int i = 0; i < BUCKETS && count <= CAPACITY; i++) {
      int bucket = largestFirst[i] & (BUCKETS - 1);
      pilots[bucket] = (byte) placeBucket(members, starts[bucket], starts[bucket + 1], used, cells);
    }
    count = 0;
  }

  private int placeBucket(int[] members, int from, int to, byte[] used, long[] cells) {
    for (int pilot = 1; pilot <= MAX_PILOT; pilot++) {
      int reserved = from;
      while (reserved < to && used[cell(members[reserved], pilot)] < CELL_ENTRIES) {
        used[cell(members[reserved++], pilot)]++;
      }
      for (int i = from; i < reserved; i++) {
        used[cell(members[i], pilot)]--;
      }
      if (reserved == to) {
        for (int i = from; i < to; i++) {
          int cell = cell(members[i], pilot);
          cells[cell * CELL_ENTRIES + used[cell]++] = entries[members[i]];
        }
        return pilot;
      }
    }
    return HashLayout.NO_PILOT;
  }

  private int cell(int member, int pilot) {
    return HashLayout.cellInPart(hashes[member], pilot);
  }
}
