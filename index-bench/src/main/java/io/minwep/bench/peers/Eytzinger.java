package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.util.Arrays;

/**
 * The keys in breadth-first order, from index 1, searched without a branch on the key. Java has no
 * prefetch; a batch gets the same effect by taking all its keys down a level together.
 */
abstract class Eytzinger implements Peer {
  final int size;
  private final int[] nodes = new int[BATCH];

  Eytzinger(KeyFile keys) {
    size = (int) keys.size();
  }

  abstract long key(int node);

  abstract void set(int node, long key);

  @Override
  public final boolean contains(long key) {
    return finish(1, key);
  }

  @Override
  public final void contains(long[] keys, boolean[] found, int from) {
    Arrays.fill(nodes, 1);
    for (int fullLevels = size + 1; fullLevels > 1; fullLevels >>>= 1) {
      for (int i = 0; i < BATCH; i++) {
        nodes[i] = child(nodes[i], keys[from + i]);
      }
    }
    for (int i = 0; i < BATCH; i++) {
      found[from + i] = finish(nodes[i], keys[from + i]);
    }
  }

  /** Fills a subtree from a rank on, and returns the next rank. */
  final long fill(KeyFile keys, int node, long firstRank) {
    if (node > size) {
      return firstRank;
    }
    long rank = fill(keys, 2 * node, firstRank);
    set(node, keys.get(rank));
    return fill(keys, 2 * node + 1, rank + 1);
  }

  private boolean finish(int start, long key) {
    int node = start;
    while (node <= size) {
      node = child(node, key);
    }
    int lastLeftTurn = node >>> (Integer.numberOfTrailingZeros(~node) + 1);
    return lastLeftTurn != 0 && key(lastLeftTurn) == key;
  }

  private int child(int node, long key) {
    return 2 * node + (key(node) < key ? 1 : 0);
  }

  static final class Longs extends Eytzinger {
    private final long[] tree = new long[size + 1];

    Longs(KeyFile keys) {
      super(keys);
      fill(keys, 1, 0);
    }

    @Override
    long key(int node) {
      return tree[node];
    }

    @Override
    void set(int node, long key) {
      tree[node] = key;
    }
  }

  static final class Ints extends Eytzinger {
    private final int[] tree = new int[size + 1];

    Ints(KeyFile keys) {
      super(keys);
      fill(keys, 1, 0);
    }

    @Override
    long key(int node) {
      return tree[node];
    }

    @Override
    void set(int node, long key) {
      tree[node] = (int) key;
    }
  }
}
