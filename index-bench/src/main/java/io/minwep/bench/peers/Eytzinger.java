package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.layouts.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The keys in breadth-first order, from index 1, searched without a branch on the key. Java has no
 * prefetch; a batch gets the same effect by taking all its keys down a level together.
 */
abstract class Eytzinger implements Peer {
  final int size;
  private final int[] nodes = new int[BATCH];

  Eytzinger(long size) {
    this.size = Math.toIntExact(size);
  }

  static Peer onHeap(KeyFile file) throws IOException {
    try (MappedKeys sorted = file.map()) {
      return file.isWide() ? new Longs(sorted) : new Ints(sorted);
    }
  }

  abstract long key(int node);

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

  /** Returns the key that belongs at a node. Only the right end of the last level is missing. */
  private static long keyFor(MappedKeys sorted, int node) {
    if (node == 0) {
      return 0;
    }
    int size = (int) sorted.size();
    int onLastLevel = size - Integer.highestOneBit(size) + 1;
    int inFullTree = Layout.key(Layout.depth(size) + 1, node);
    return sorted.get(Math.min(inFullTree, onLastLevel + inFullTree / 2) - 1L);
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

  private static final class Longs extends Eytzinger {
    private final long[] tree = new long[size + 1];

    Longs(MappedKeys sorted) {
      super(sorted.size());
      Arrays.setAll(tree, node -> keyFor(sorted, node));
    }

    @Override
    long key(int node) {
      return tree[node];
    }

    @Override
    public long memoryBytes() {
      return (long) tree.length * Long.BYTES;
    }
  }

  private static final class Ints extends Eytzinger {
    private final int[] tree = new int[size + 1];

    Ints(MappedKeys sorted) {
      super(sorted.size());
      Arrays.setAll(tree, node -> (int) keyFor(sorted, node));
    }

    @Override
    long key(int node) {
      return tree[node];
    }

    @Override
    public long memoryBytes() {
      return (long) tree.length * Integer.BYTES;
    }
  }

  /** The same array in a file, for cold lookups. */
  static final class Mapped extends Eytzinger {
    private final MappedKeys tree;

    Mapped(MappedKeys tree) {
      super(tree.size() - 1);
      this.tree = tree;
    }

    static void write(MappedKeys sorted, Path path) throws IOException {
      KeyFile.write(path, sorted.bits(), sorted.size() + 1, node -> keyFor(sorted, (int) node));
    }

    @Override
    long key(int node) {
      return tree.get(node);
    }

    @Override
    public void close() {
      tree.close();
    }
  }
}
