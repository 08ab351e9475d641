package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.GROUP_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;
import static io.minwep.internal.search.integer.SlotTables.adjacent;
import static io.minwep.internal.search.integer.SlotTables.stray;

import io.minwep.internal.search.kernel.BranchFree;

/**
 * Leaves that are the tree's groups of 31 keys: 30 adjacent ones, which are read as two blocks, and
 * a stray one nearby. A location is as {@link SlotTables} packs it.
 *
 * @param tree the tree
 */
record TreeGroups(Tree tree) implements KeyLayout {
  @Override
  public long locate(long group) {
    return tree.slots().ofGroup(clamp(group));
  }

  @Override
  public int prefetch(long location) {
    long slot = adjacent(location);
    return tree.prefetchBlock(slot)
        + tree.prefetchBlock(slot + BLOCK_KEYS)
        + (int) tree.keyIn(stray(location));
  }

  @Override
  @SuppressWarnings("ShortCircuitBoolean") // A branch would depend on the key.
  public boolean contains(long location, long key) {
    long slot = adjacent(location);
    return tree.blockContains(slot, key)
        | tree.blockContains(slot + BLOCK_KEYS, key)
        | BranchFree.negativeIfEqual(tree.keyIn(stray(location)), key) < 0;
  }

  @Override
  public long rank(long group, long location, long key) {
    long slot = adjacent(location);
    return (group << GROUP_BITS)
        + tree.countBelowInBlock(slot, key)
        + tree.countBelowInBlock(slot + BLOCK_KEYS, key)
        + BranchFree.below(tree.keyIn(stray(location)), key);
  }

  /** Reading one key takes fewer instructions than scanning the group again. */
  @Override
  public long match(long location, long rank, long key) {
    return tree.matchAt(rank, key);
  }

  @Override
  public long separator(long group) {
    return tree.keyIn(tree.slots().ofSeparator(clamp(group)));
  }

  /** A group past the last is read as the last. */
  private long clamp(long group) {
    return Math.min(group, tree.lastRank() >> GROUP_BITS);
  }
}
