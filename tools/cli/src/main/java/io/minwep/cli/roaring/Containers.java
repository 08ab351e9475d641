package io.minwep.cli.roaring;

import io.minwep.cli.input.InputException;
import java.util.Arrays;
import org.roaringbitmap.Container;
import org.roaringbitmap.RunContainer;

/** Cuts runs of keys into Roaring's containers. */
final class Containers {
  private final KeyRuns runs;

  /** The start and the length minus 1 of each run in the container that is being filled. */
  private final char[] pairs = new char[Layout.MAX_CONTAINER_KEYS];

  private boolean hasNext;
  private long nextKey;

  Containers(KeyRuns runs) throws InputException {
    this.runs = runs;
    nextRun();
  }

  boolean hasNext() {
    return hasNext;
  }

  /** Tells whether the next container's keys have these upper 32 bits. */
  boolean hasNextIn(int bucket) {
    return hasNext && bucket() == bucket;
  }

  /** Returns the upper 32 bits of the next container's keys. */
  int bucket() {
    return (int) (nextKey >>> Integer.SIZE);
  }

  /** Returns the 16 bits after those. */
  char upperBits() {
    return (char) (nextKey >>> Character.SIZE);
  }

  /** Returns the next container, in the smallest of the three forms. */
  Container next() throws InputException {
    long greatest = nextKey | Character.MAX_VALUE;
    int length = 0;
    while (hasNext && (nextKey | Character.MAX_VALUE) == greatest) {
      boolean goesOn = Long.compareUnsigned(runs.last(), greatest) > 0;
      if (length == 0 || pairs[length - 2] + pairs[length - 1] + 1 != (char) nextKey) {
        pairs[length] = (char) nextKey;
        length += 2;
      }
      pairs[length - 1] = (char) ((goesOn ? greatest : runs.last()) - pairs[length - 2]);
      if (goesOn) {
        nextKey = greatest + 1;
      } else {
        nextRun();
      }
    }
    return new RunContainer(Arrays.copyOf(pairs, length), length / 2).runOptimize();
  }

  private void nextRun() throws InputException {
    hasNext = runs.next();
    nextKey = runs.first();
  }
}
