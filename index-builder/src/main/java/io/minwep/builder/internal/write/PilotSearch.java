package io.minwep.builder.internal.write;

import static io.minwep.internal.format.HashLayout.BUCKETS;
import static io.minwep.internal.format.HashLayout.CELLS;
import static io.minwep.internal.format.HashLayout.CELL_ENTRIES;
import static io.minwep.internal.format.HashLayout.NO_PILOT;

import io.minwep.internal.format.HashLayout;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Finds the pilots of one part of a {@link HashLayout}. Buckets are placed from the largest down.
 * One that fits nowhere evicts the smallest buckets that it can, and those are placed again.
 *
 * <p>A key is known here by its index among the hashes.
 */
final class PilotSearch {
  private static final int MAX_PILOT = 255;

  // These bound the work on keys that were chosen to collide. Random keys seldom come near.
  private static final int MAX_FORCED_BUCKETS = BUCKETS;
  private static final int MAX_FORCED_SIZE = 32;

  private final long[] hashes;
  private final byte[] pilots;
  private final int[] bucketOf;

  /** The keys, ordered by bucket, and where each bucket starts among them. */
  private final int[] members;

  private final int[] starts = new int[BUCKETS + 1];

  /** The keys in each cell, and how many there are. */
  private final int[] placed = new int[CELLS * CELL_ENTRIES];

  private final byte[] used = new byte[CELLS];

  private final Deque<Integer> waiting = new ArrayDeque<>();
  private final int[] timesForced = new int[BUCKETS];

  /** Takes the first {@code count} hashes, and an array for the result. */
  PilotSearch(HashLayout layout, long[] hashes, int count, byte[] pilots) {
    this.hashes = hashes;
    this.pilots = pilots;
    bucketOf = new int[count];
    members = new int[count];
    for (int key = 0; key < count; key++) {
      bucketOf[key] = layout.bucketInPart(hashes[key]);
      starts[bucketOf[key]]++;
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    for (int key = 0; key < count; key++) {
      members[--starts[bucketOf[key]]] = key;
    }
  }

  /** Sets the pilots. */
  void run() {
    int[] largestFirst = new int[BUCKETS];
    Arrays.setAll(largestFirst, bucket -> -size(bucket) * BUCKETS + bucket);
    Arrays.sort(largestFirst);
    Arrays.stream(largestFirst).forEach(it -> waiting.add(it & (BUCKETS - 1)));
    int forced = 0;
    while (!waiting.isEmpty()) {
      int bucket = waiting.pop();
      if (!tryEveryPilot(bucket)
          && size(bucket) <= MAX_FORCED_SIZE
          && forced++ < MAX_FORCED_BUCKETS) {
        force(bucket);
      }
    }
  }

  /** Copies each placed key's entry into its cell. */
  void arrange(long[] entries, long[] cells) {
    for (int cell = 0; cell < CELLS; cell++) {
      for (int at = cell * CELL_ENTRIES; at < cell * CELL_ENTRIES + used[cell]; at++) {
        cells[at] = entries[placed[at]];
      }
    }
  }

  private boolean tryEveryPilot(int bucket) {
    for (int pilot = 1; pilot <= MAX_PILOT; pilot++) {
      if (tryPilot(bucket, pilot)) {
        return true;
      }
    }
    return false;
  }

  /** Places all of a bucket's keys, or none. */
  private boolean tryPilot(int bucket, int pilot) {
    for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
      int cell = cell(i, pilot);
      if (used[cell] == CELL_ENTRIES) {
        while (--i >= starts[bucket]) {
          used[cell(i, pilot)]--;
        }
        return false;
      }
      placed[cell * CELL_ENTRIES + used[cell]++] = members[i];
    }
    pilots[bucket] = (byte) pilot;
    return true;
  }

  /** Makes room for a bucket, which then has another turn. */
  private void force(int bucket) {
    int best = NO_PILOT;
    long leastCost = Long.MAX_VALUE;
    for (int pilot = 1; pilot <= MAX_PILOT; pilot++) {
      long cost = 0;
      for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
        cost += used[cell(i, pilot)] == CELL_ENTRIES ? evictionCost(victim(cell(i, pilot))) : 0;
      }
      // With no cost, it is the bucket's own keys that collide.
      if (cost > 0 && cost < leastCost) {
        best = pilot;
        leastCost = cost;
      }
    }
    if (best != NO_PILOT) {
      for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
        if (used[cell(i, best)] == CELL_ENTRIES) {
          evict(victim(cell(i, best)));
        }
      }
      timesForced[bucket]++;
      waiting.push(bucket);
    }
  }

  /** Returns the bucket to evict from a full cell. */
  private int victim(int cell) {
    int first = bucketOf[placed[cell * CELL_ENTRIES]];
    int second = bucketOf[placed[cell * CELL_ENTRIES + 1]];
    return evictionCost(first) <= evictionCost(second) ? first : second;
  }

  /** A bucket that was hard to place costs more, so that two do not evict each other for ever. */
  private long evictionCost(int bucket) {
    return (long) size(bucket) * size(bucket) * (1 + timesForced[bucket]);
  }

  private void evict(int bucket) {
    for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
      int cell = cell(i, Byte.toUnsignedInt(pilots[bucket]));
      int first = cell * CELL_ENTRIES;
      if (placed[first] == members[i]) {
        placed[first] = placed[first + 1];
      }
      used[cell]--;
    }
    pilots[bucket] = NO_PILOT;
    waiting.push(bucket);
  }

  private int size(int bucket) {
    return starts[bucket + 1] - starts[bucket];
  }

  private int cell(int member, int pilot) {
    return HashLayout.cellInPart(hashes[members[member]], pilot);
  }
}
