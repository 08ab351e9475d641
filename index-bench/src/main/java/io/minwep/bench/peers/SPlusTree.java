package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * A static B+ tree in one array, with no pointers: the leaves, then each layer above. A node is one
 * cache line, which measured faster than two, and is counted with vector comparisons. A batch takes
 * all its keys down a layer together, and prefetches their nodes in a separate loop.
 *
 * <p>Nodes start on cache lines, given {@code -XX:ObjectAlignmentInBytes=64}. {@code ForkConfig}
 * sets that flag, and forces the steps of a search to be inlined, by their names.
 */
abstract class SPlusTree implements Peer {
  private static final int CACHE_LINE = 64;

  /** The bytes from the end of an array's header to the next cache line. */
  private static final int PADDING = 48;

  /** Where each layer starts, the leaves first, and then the length of the array. */
  private final int[] layers;

  private final int[] nodes = new int[BATCH];

  /** Keeps the compiler from dropping the prefetching reads. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  SPlusTree(long size, int paddingBytes) {
    layers = layerStarts(size, width(), paddingBytes * width() / CACHE_LINE);
  }

  static Peer onHeap(KeyFile file) throws IOException {
    try (MappedKeys sorted = file.map()) {
      return file.isWide() ? new Longs(sorted) : new Ints(sorted);
    }
  }

  /** Returns the number of keys in a node. */
  abstract int width();

  abstract int countBelow(int at, long key);

  abstract boolean holds(int at, long key);

  abstract long touch(int at);

  @Override
  public final boolean contains(long key) {
    return holds(layers[0] + leafFor(key), key);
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
        prefetch(layers[layer - 1]);
      }
    }
    for (int i = 0; i < BATCH; i++) {
      found[from + i] = holds(layers[0] + nodes[i], keys[from + i]);
    }
  }

  @Override
  public final long rank(long key) {
    int leaf = leafFor(key);
    return (long) leaf + countBelow(layers[0] + leaf, key);
  }

  @Override
  public long memoryBytes() {
    return (long) length() * (CACHE_LINE / width());
  }

  final int length() {
    return layers[layers.length - 1];
  }

  final long keyFor(MappedKeys sorted, int slot) {
    return keyFor(layers, width(), sorted, slot);
  }

  /** An inner node holds the greatest key under each of its children but the last. */
  private static long keyFor(int[] layers, int width, MappedKeys sorted, int slot) {
    int layer = 0;
    long keysPerChild = 1;
    for (; slot >= layers[layer + 1]; layer++) {
      keysPerChild *= layer == 0 ? width : width + 1;
    }
    long offset = (long) slot - layers[layer];
    long child = layer == 0 ? offset : offset + offset / width;
    long rank = (child + 1) * keysPerChild - 1;
    long infinity = Long.MAX_VALUE >>> (Long.SIZE - sorted.bits());
    return rank >= 0 && rank < sorted.size() ? sorted.get(rank) : infinity;
  }

  private static int[] layerStarts(long size, int width, int first) {
    int[] starts = new int[Integer.SIZE];
    starts[0] = first;
    int count = Math.toIntExact(size) / width + 1;
    for (int height = 1; ; height++, count = Math.ceilDiv(count, width + 1)) {
      starts[height] = starts[height - 1] + count * width;
      if (count == 1) {
        return Arrays.copyOf(starts, height + 1);
      }
    }
  }

  /** Returns the rank of the first key in the leaf where this key belongs. */
  private int leafFor(long key) {
    int node = 0;
    for (int layer = layers.length - 2; layer > 0; layer--) {
      node = child(layers[layer], node, key);
    }
    return node;
  }

  private int child(int layerStart, int node, long key) {
    return node * (width() + 1) + countBelow(layerStart + node, key) * width();
  }

  private void prefetch(int layerStart) {
    long sum = 0;
    for (int node : nodes) {
      sum += touch(layerStart + node);
    }
    touched = sum;
  }

  private static final class Longs extends SPlusTree {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

    private final long[] tree = new long[length()];

    Longs(MappedKeys sorted) {
      super(sorted.size(), PADDING);
      Arrays.setAll(tree, slot -> keyFor(sorted, slot));
    }

    @Override
    int width() {
      return CACHE_LINE / Long.BYTES;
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

  private static final class Ints extends SPlusTree {
    private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;

    private final int[] tree = new int[length()];

    Ints(MappedKeys sorted) {
      super(sorted.size(), PADDING);
      Arrays.setAll(tree, slot -> (int) keyFor(sorted, slot));
    }

    @Override
    int width() {
      return CACHE_LINE / Integer.BYTES;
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

  /** The same tree of 64-bit keys in a file. Cold lookups wait for the disk, so it is scalar. */
  static final class Mapped extends SPlusTree {
    private static final int WIDTH = CACHE_LINE / Long.BYTES;

    private final MappedKeys tree;

    Mapped(MappedKeys tree, long size) {
      super(size, 0);
      this.tree = tree;
    }

    static void write(MappedKeys sorted, Path path) throws IOException {
      int[] layers = layerStarts(sorted.size(), WIDTH, 0);
      KeyFile.write(
          path,
          Long.SIZE,
          layers[layers.length - 1],
          slot -> SPlusTree.keyFor(layers, WIDTH, sorted, (int) slot));
    }

    @Override
    int width() {
      return WIDTH;
    }

    @Override
    int countBelow(int at, long key) {
      int count = 0;
      for (int i = 0; i < WIDTH; i++) {
        count += tree.get((long) at + i) < key ? 1 : 0;
      }
      return count;
    }

    @Override
    boolean holds(int at, long key) {
      int below = countBelow(at, key);
      return below < WIDTH && tree.get((long) at + below) == key;
    }

    @Override
    long touch(int at) {
      return tree.get(at);
    }

    @Override
    public long memoryBytes() {
      return 0;
    }

    @Override
    public void close() {
      tree.close();
    }
  }
}
