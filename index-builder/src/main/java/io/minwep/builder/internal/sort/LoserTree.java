package io.minwep.builder.internal.sort;

import io.minwep.builder.internal.spool.Spool;
import java.io.IOException;
import java.util.List;

/**
 * Merges runs of integers through a tree of losers. Each node keeps the key that lost there, so the
 * winner's successor plays just the nodes on its own path, and with no branch to mispredict.
 *
 * <p>A run that has ended plays the greatest integer. A real key that equals it is no different, so
 * the merge ends by count.
 */
final class LoserTree {
  private final Spool.Reader[] runs;
  private final long[] keys;
  private final int[] owners;

  /** The keys that have been taken from runs and not yet given out. */
  private int inPlay;

  LoserTree(List<Spool.Reader> runs) throws IOException {
    this.runs = runs.toArray(Spool.Reader[]::new);
    keys = new long[runs.size()];
    owners = new int[runs.size()];
    if (!runs.isEmpty()) {
      playBelow(1);
    }
  }

  /** Fills the array, or as much of it as keys remain for, and returns how many were read. */
  int read(long[] block) throws IOException {
    int count = 0;
    for (; count < block.length && inPlay > 0; inPlay--) {
      block[count++] = keys[0];
      int owner = owners[0];
      long key = draw(owner);
      for (int node = (owner + runs.length) >>> 1; node > 0; node >>>= 1) {
        long waiting = keys[node];
        long difference = waiting - key;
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

  /** Plays the first round of a subtree, and leaves its winner in place 0. */
  private void playBelow(int node) throws IOException {
    if (node >= runs.length) {
      owners[0] = node - runs.length;
      keys[0] = draw(owners[0]);
      return;
    }
    playBelow(2 * node);
    long key = keys[0];
    int owner = owners[0];
    playBelow(2 * node + 1);
    int place = key < keys[0] ? 0 : node;
    keys[node] = keys[0];
    owners[node] = owners[0];
    keys[place] = key;
    owners[place] = owner;
  }

  private long draw(int run) throws IOException {
    if (!runs[run].hasNext()) {
      return Long.MAX_VALUE;
    }
    inPlay++;
    return runs[run].nextLong();
  }
}
