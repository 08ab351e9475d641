package io.minwep.builder.internal.sort;

import io.minwep.builder.internal.spool.Spool;
import java.io.IOException;
import java.util.List;

/**
 * Merges sorted runs of integers with a tournament tree. Each node keeps the key that lost the
 * comparison there, so the next key from the winner's run is compared only along its path to the
 * root, without branches.
 *
 * <p>An exhausted run supplies {@code Long.MAX_VALUE}. A real key may equal that, so the end of the
 * merge is found by counting keys.
 */
final class LoserTree {
  private final Spool.Reader[] runs;
  private final long[] keys;
  private final int[] owners;

  /** The number of real keys in the tree. */
  private int liveKeys;

  LoserTree(List<Spool.Reader> runs) throws IOException {
    this.runs = runs.toArray(Spool.Reader[]::new);
    keys = new long[runs.size()];
    owners = new int[runs.size()];
    if (!runs.isEmpty()) {
      initialize(1);
    }
  }

  /** Reads the next keys into the array, and returns how many. It returns 0 at the end. */
  int read(long[] block) throws IOException {
    int count = 0;
    for (; count < block.length && liveKeys > 0; liveKeys--) {
      block[count++] = keys[0];
      int owner = owners[0];
      long key = nextKey(owner);
      for (int node = (owner + runs.length) >>> 1; node > 0; node >>>= 1) {
        long waiting = keys[node];
        long difference = waiting - key;
        // All ones if waiting < key, even where the subtraction overflows.
        long swap = (difference ^ ((waiting ^ key) & (difference ^ waiting))) >> 63;
        long keyChange = (waiting ^ key) & swap;
        int ownerChange = (owners[node] ^ owner) & (int) swap;
        keys[node] = waiting ^ keyChange;
        owners[node] ^= ownerChange;
        key ^= keyChange;
        owner ^= ownerChange;
      }
      keys[0] = key;
      owners[0] = owner;
    }
    return count;
  }

  /** Fills a subtree with the first key of each of its runs, and leaves the winner in slot 0. */
  private void initialize(int node) throws IOException {
    if (node >= runs.length) {
      owners[0] = node - runs.length;
      keys[0] = nextKey(owners[0]);
      return;
    }
    initialize(2 * node);
    long key = keys[0];
    int owner = owners[0];
    initialize(2 * node + 1);
    int slot = key < keys[0] ? 0 : node;
    keys[node] = keys[0];
    owners[node] = owners[0];
    keys[slot] = key;
    owners[slot] = owner;
  }

  private long nextKey(int run) throws IOException {
    if (!runs[run].hasNext()) {
      return Long.MAX_VALUE;
    }
    liveKeys++;
    return runs[run].nextLong();
  }
}
