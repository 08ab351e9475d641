package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import java.lang.foreign.MemorySegment;

/**
 * Lets the guide find a key's group, and counts that group's keys in the tree.
 *
 * <p>A lookup in a large index is two cache misses, the sketch and the group. The processor
 * overlaps those of successive calls as far as its window of instructions reaches, so the common
 * path is short and has no branch that depends on the key.
 */
final class GuidedSearch extends Search {
  /** The keys that go through the stages together: more misses than a core keeps in flight. */
  private static final int STAGE = 64;

  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  /** What one thread's batch keeps between stages. */
  private static final class Scratch {
    final long[] places = new long[STAGE];
    final long[] groups = new long[STAGE];
    final long[] locations = new long[STAGE];

    /** Keeps the compiler from dropping reads that are made only to fill the cache. */
    @SuppressWarnings("UnusedVariable")
    int touched;
  }

  private final Guide guide;

  GuidedSearch(MemorySegment file, Header header, Section section) {
    super(file, header);
    guide = new Guide(file, header, section);
  }

  @Override
  public boolean contains(long key) {
    long stored = key + bias;
    long place = guide.place(file, stored);
    if (place == Guide.OUTSIDE || !prefetch(place)) {
      return containsUnguided(key);
    }
    long group = guide.firstGroup(file, place);
    if (group < 0 || guide.stride() > 1) {
      return holdsOrSeparates(settle(place, group, stored), stored);
    }
    return tree.holds(file, tree.locate(group), stored);
  }

  @Override
  public long rank(long key) {
    long stored = key + bias;
    long place = guide.place(file, stored);
    if (place == Guide.OUTSIDE || !prefetch(place)) {
      return rankUnguided(key);
    }
    long group = guide.firstGroup(file, place);
    if (group < 0 || guide.stride() > 1) {
      group = settle(place, group, stored);
    }
    return (group << GROUP_BITS) + tree.countBelow(file, tree.locate(group), stored);
  }

  @Override
  public void contains(long[] batch, boolean[] found, int from, int to) {
    Scratch scratch = SCRATCH.get();
    for (int start = from, count; start < to; start += count) {
      count = Math.min(to - start, STAGE);
      fetch(batch, start, count, scratch);
      for (int i = 0; i < count; i++) {
        long key = batch[start + i];
        long group = scratch.groups[i];
        if (scratch.places[i] == Guide.OUTSIDE) {
          found[start + i] = containsUnguided(key);
        } else if (group < 0 || guide.stride() > 1) {
          found[start + i] =
              holdsOrSeparates(settle(scratch.places[i], group, key + bias), key + bias);
        } else {
          found[start + i] = tree.holds(file, scratch.locations[i], key + bias);
        }
      }
    }
  }

  @Override
  public void rank(long[] batch, long[] ranks, int from, int to) {
    Scratch scratch = SCRATCH.get();
    for (int start = from, count; start < to; start += count) {
      count = Math.min(to - start, STAGE);
      fetch(batch, start, count, scratch);
      for (int i = 0; i < count; i++) {
        long key = batch[start + i];
        long group = scratch.groups[i];
        long location = scratch.locations[i];
        if (scratch.places[i] == Guide.OUTSIDE) {
          ranks[start + i] = rankUnguided(key);
          continue;
        }
        if (group < 0 || guide.stride() > 1) {
          group = settle(scratch.places[i], group, key + bias);
          location = tree.locate(group);
        }
        ranks[start + i] = (group << GROUP_BITS) + tree.countBelow(file, location, key + bias);
      }
    }
  }

  private void fetch(long[] batch, int start, int count, Scratch scratch) {
    long[] places = scratch.places;
    long[] groups = scratch.groups;
    long[] locations = scratch.locations;
    int touched = 0;
    for (int i = 0; i < count; i++) {
      places[i] = guide.place(file, batch[start + i] + bias);
    }
    for (int i = 0; i < count; i++) {
      touched += guide.touch(file, Math.max(places[i], 0));
    }
    for (int i = 0; i < count; i++) {
      long group = guide.firstGroup(file, Math.max(places[i], 0));
      groups[i] = group;
      locations[i] = tree.locate(group ^ (group >> 63));
    }
    for (int i = 0; i < count; i++) {
      touched += tree.touch(file, locations[i]);
    }
    scratch.touched = touched;
  }

  /**
   * Reads the group that the key is likely in, so that its miss and its page walk run beside the
   * sketch's. Java has no prefetch, and a read must be used: this one fails in no sound file.
   */
  private boolean prefetch(long place) {
    return tree.middleKey(file, tree.locate(guide.guessGroup(place))) >= least;
  }

  /** Finds the one group, where the sketch leaves several, by reading their separators. */
  private long settle(long place, long first, long stored) {
    return first < 0
        ? tree.narrow(file, ~first, guide.lastGroup(file, place), stored)
        : tree.narrow(file, first, first + guide.stride() - 1, stored);
  }

  private boolean holdsOrSeparates(long group, long stored) {
    return tree.separator(file, group) == stored || tree.holds(file, tree.locate(group), stored);
  }
}
