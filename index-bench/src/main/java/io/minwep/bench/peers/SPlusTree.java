package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * A static B+ tree in one array, with no pointers: the leaves, then each layer above. A node is one
 * cache line, which measured faster than two, and is counted with vector comparisons. A batch takes
 * all its keys down a layer together, and reads their nodes ahead in a loop of its own.
 *
 * <p>Nodes start on cache lines, given {@code -XX:ObjectAlignmentInBytes=64}.
 */
abstract class SPlusTree implements Peer {
  private static final int CACHE_LINE = 64;

  /** The bytes from the end of an array's header to the next cache line. */
  private static final int PADDING = 48;

  /** Where each layer starts, the leaves first, and then the length of the array. */
  private final int[] layers;

  private final int[] nodes = new int[BATCH];

  /** Keeps the compiler from dropping the reads ahead. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  SPlusTree(KeyFile keys) {
    int[] starts = new int[Integer.SIZE];
    starts[0] = PADDING * width() / CACHE_LINE;
    int height = 0;
    for (int count = (int) keys.size() / width() + 1; ; count = Math.ceilDiv(count, width() + 1)) {
      starts[height + 1] = starts[height] + count * width();
      height++;
      if (count == 1) {
        break;
      }
    }
    layers = Arrays.copyOf(starts, height + 1);
  }

  /** Returns the number of keys in a node. */
  abstract int width();

  abstract void set(int at, long key);

  abstract int countBelow(int at, long key);

  abstract boolean holds(int at, long key);

  abstract long touch(int at);

  @Override
  public final boolean contains(long key) {
    int node = 0;
    for (int layer = layers.length - 2; layer > 0; layer--) {
      node = child(layers[layer], node, key);
    }
    return holds(layers[0] + node, key);
  }

  @Override
  public final void contains(long[] keys, boolean[] found, int from) {
    Arrays.fill(nodes, 0);
    for (int layer = layers.length - 2; layer > 0; layer--) {
      int start = layers[layer];
      for (int i = 0; i < BATCH; i++) {
        nodes[i] = child(start, nodes[i], keys[from + i]);
      }
      if (start - layers[layer - 1] > 1 << 15) {
        readAhead(layers[layer - 1]);
      }
    }
    for (int i = 0; i < BATCH; i++) {
      found[from + i] = holds(layers[0] + nodes[i], keys[from + i]);
    }
  }

  final int length() {
    return layers[layers.length - 1];
  }

  /** A node above the leaves holds the greatest key under each of its children but the last. */
  final void fill(KeyFile keys, long infinity) {
    long keysPerChild = 1;
    for (int layer = 0; layer < layers.length - 1; layer++) {
      for (int i = 0; i < layers[layer + 1] - layers[layer]; i++) {
        long child = layer == 0 ? i : i + i / width();
        long rank = (child + 1) * keysPerChild - 1;
        set(layers[layer] + i, rank < keys.size() ? keys.get(rank) : infinity);
      }
      keysPerChild *= layer == 0 ? width() : width() + 1;
    }
  }

  private int child(int layerStart, int node, long key) {
    return node * (width() + 1) + countBelow(layerStart + node, key) * width();
  }

  private void readAhead(int layerStart) {
    long sum = 0;
    for (int node : nodes) {
      sum += touch(layerStart + node);
    }
    touched = sum;
  }

  static final class Longs extends SPlusTree {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

    private final long[] tree = new long[length()];

    Longs(KeyFile keys) {
      super(keys);
      fill(keys, Long.MAX_VALUE);
    }

    @Override
    int width() {
      return CACHE_LINE / Long.BYTES;
    }

    @Override
    void set(int at, long key) {
      tree[at] = key;
    }

    @Override
    int countBelow(int at, long key) {
      int count = 0;
      for (int i = 0; i < width(); i += SPECIES.length()) {
        count += LongVector.fromArray(SPECIES, tree, at + i).lt(key).trueCount();
      }
      return count;
    }

    @Override
    boolean holds(int at, long key) {
      VectorMask<Long> equal = LongVector.fromArray(SPECIES, tree, at).eq(key);
      for (int i = SPECIES.length(); i < width(); i += SPECIES.length()) {
        equal = equal.or(LongVector.fromArray(SPECIES, tree, at + i).eq(key));
      }
      return equal.anyTrue();
    }

    @Override
    long touch(int at) {
      return tree[at];
    }
  }

  static final class Ints extends SPlusTree {
    private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;

    private final int[] tree = new int[length()];

    Ints(KeyFile keys) {
      super(keys);
      fill(keys, Integer.MAX_VALUE);
    }

    @Override
    int width() {
      return CACHE_LINE / Integer.BYTES;
    }

    @Override
    void set(int at, long key) {
      tree[at] = (int) key;
    }

    @Override
    int countBelow(int at, long key) {
      int count = 0;
      for (int i = 0; i < width(); i += SPECIES.length()) {
        count += IntVector.fromArray(SPECIES, tree, at + i).lt((int) key).trueCount();
      }
      return count;
    }

    @Override
    boolean holds(int at, long key) {
      VectorMask<Integer> equal = IntVector.fromArray(SPECIES, tree, at).eq((int) key);
      for (int i = SPECIES.length(); i < width(); i += SPECIES.length()) {
        equal = equal.or(IntVector.fromArray(SPECIES, tree, at + i).eq((int) key));
      }
      return equal.anyTrue();
    }

    @Override
    long touch(int at) {
      return tree[at];
    }
  }
}
