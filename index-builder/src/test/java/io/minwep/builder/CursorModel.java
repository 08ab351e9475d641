package io.minwep.builder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.SortedIndexCursor;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Drives a cursor at random, and checks each step against a sorted list.
 *
 * @param <K> a key
 */
final class CursorModel<K> {
  /** The methods of one kind of cursor that take or return a key. */
  interface Keyed<K> {
    SortedIndexCursor cursor();

    void bound(boolean upper, boolean inclusive, K key);

    boolean seek(K key);

    /** Checks that the cursor is on the key and range of a rank. */
    void assertAt(int rank);

    List<K> keys(boolean parallel);
  }

  private final List<K> keys;
  private final Comparator<K> order;
  private final Keyed<K> keyed;
  private final SortedIndexCursor cursor;
  private int from;
  private int to;

  /** The current rank, one past either bound, or null before the first move. */
  private Integer rank;

  CursorModel(List<K> keys, Comparator<K> order, Keyed<K> keyed) {
    this.keys = keys;
    this.order = order;
    this.keyed = keyed;
    cursor = keyed.cursor();
    to = keys.size();
  }

  /** Walks all the keys both ways, then takes random steps with keys from a supplier. */
  void check(SplittableRandom random, Supplier<K> probes) {
    walk(true, keys.size() + 2);
    walk(false, keys.size() + 2);
    assertStream(true);
    for (int round = 0; round < 60; round++) {
      switch (random.nextInt(6)) {
        case 0 -> bound(random.nextBoolean(), random.nextBoolean(), probes.get());
        case 1 -> {
          K key = probes.get();
          expect(Math.max(countBelow(key, false), from), keyed.seek(key));
        }
        case 2 -> {
          int wanted = (rank == null ? 0 : rank) + random.nextInt(-40, 40);
          expect(wanted, cursor.seekRank(wanted));
        }
        default -> walk(random.nextBoolean(), random.nextInt(1 << random.nextInt(10)));
      }
    }
  }

  private void walk(boolean forwards, int steps) {
    for (int step = 0; step < steps; step++) {
      if (forwards) {
        expect(rank == null ? from : rank + 1, cursor.next());
      } else {
        expect(rank == null ? to - 1 : rank - 1, cursor.previous());
      }
    }
  }

  private void bound(boolean upper, boolean inclusive, K key) {
    keyed.bound(upper, inclusive, key);
    if (upper) {
      to = countBelow(key, inclusive);
    } else {
      from = countBelow(key, !inclusive);
    }
    rank = null;
    assertThrows(NoSuchElementException.class, cursor::rank);
    assertStream(false);
  }

  private void assertStream(boolean parallel) {
    List<K> expected = keys.subList(from, Math.max(from, to));
    assertEquals(expected.size(), cursor.count());
    assertArrayEquals(expected.toArray(), keyed.keys(parallel).toArray());
  }

  private void expect(int wanted, boolean moved) {
    assertEquals(wanted >= from && wanted < to, moved);
    rank = Math.max(Math.min(wanted, to), from - 1);
    if (moved) {
      assertEquals(wanted, cursor.rank());
      keyed.assertAt(wanted);
    }
  }

  private int countBelow(K key, boolean orEqual) {
    return (int) keys.stream().filter(it -> order.compare(it, key) < (orEqual ? 1 : 0)).count();
  }
}
