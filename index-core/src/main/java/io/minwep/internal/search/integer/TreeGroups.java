package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.GROUP_BITS;
import static io.minwep.internal.search.integer.SlotTables.ADJACENT;
import static io.minwep.internal.search.integer.SlotTables.adjacent;
import static io.minwep.internal.search.integer.SlotTables.stray;

import io.minwep.internal.search.kernel.BranchFree;

/**
 * Leaves that are the tree's groups of 31 keys: 30 adjacent ones, and a stray one nearby. A
 * location is as {@link SlotTables} packs it.
 *
 * @param tree the tree
 */
record TreeGroups(Tree tree) implements KeyLayout {
  @Override
  public long locate(long group, long key) {
    return tree.slots().ofGroup(clamp(group));
  }

  @Override
  public int prefetch(long group, long location) {

    return tree.prefetch(adjacent(location), ADJACENT) + (int) tree.keyIn(stray(location));
  }

  @Override
  public long match(long group, long location, long key) {

    return tree.match(adjacent(location), ADJACENT, key)
        | BranchFree.negativeIfEqual(tree.keyIn(stray(location)), key);
  }

  @Override
  public long rank(long group, long location, long key) {

    return (group << GROUP_BITS)
        + tree.countBelow(adjacent(location), ADJACENT, key)
        + BranchFree.below(tree.keyIn(stray(location)), key);
  }

  /** Reading one key takes fewer instructions than scanning the group again. */
  @Override
  public long matchAtRank(long group, long location, long rank, long key) {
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
