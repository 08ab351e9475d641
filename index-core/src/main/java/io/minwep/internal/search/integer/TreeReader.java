package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Region;

/**
 * Reads consecutive keys out of the tree. Within a bottom subtree their slots are consecutive
 * entries of one table, so a key costs two loads and no translation.
 */
public final class TreeReader {
  private final Tree tree;

  /** Reads a file's tree, which for byte keys holds their heads. */
  public TreeReader(Region file, Header header) {
    tree = Tree.of(file, header);
  }

  /** Fills the start of an array with the keys from a rank on. The caller has checked the ranks. */
  public void read(long firstRank, long[] keys, int count) {
    TreeShape shape = tree.slots().shape();
    for (int done = 0; done < count; ) {
      long bottom = (firstRank + done) >>> shape.bottomHeight();
      int inBottom = (int) (firstRank + done) & shape.bottomSize();
      int end = done + Math.min(count - done, shape.bottomSize() - inBottom);
      int entry = (tree.slots().sampleOf(bottom) << shape.bottomHeight()) + inBottom;
      if (tree.wide()) {
        readLongs(bottom * shape.bottomSize(), entry - done, keys, done, end);
      } else {
        readInts(bottom * shape.bottomSize(), entry - done, keys, done, end);
      }
      if (end < count) {
        // The key between two bottom subtrees belongs to the top.
        keys[end] = tree.keyAt(firstRank + end) - tree.bias();
      }
      done = end + 1;
    }
  }

  private void readLongs(long base, int entry, long[] keys, int from, int to) {
    Region bytes = tree.bytes();
    int[] slots = tree.slots().keys();
    long bias = tree.bias();
    for (int i = from; i < to; i++) {
      keys[i] = bytes.getLong((base + slots[entry + i]) * Long.BYTES) - bias;
    }
  }

  private void readInts(long base, int entry, long[] keys, int from, int to) {
    Region bytes = tree.bytes();
    int[] slots = tree.slots().keys();
    long bias = tree.bias();
    for (int i = from; i < to; i++) {
      keys[i] = bytes.getInt((base + slots[entry + i]) * Integer.BYTES) - bias;
    }
  }
}
