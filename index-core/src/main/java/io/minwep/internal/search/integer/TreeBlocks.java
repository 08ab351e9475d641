package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import io.minwep.internal.format.TreeShape;

/**
 * Leaves that are the tree's {@linkplain TreeShape#BLOCK_BITS blocks} of 15 adjacent keys. A
 * location is a block's first slot.
 *
 * @param tree the tree
 */
record TreeBlocks(Tree tree) implements KeyLayout {
  @Override
  public long locate(long block) {
    return tree.slots().ofBlock(block);
  }

  @Override
  public int prefetch(long slot) {
    return tree.prefetchBlock(slot);
  }

  @Override
  public boolean contains(long slot, long key) {
    return tree.blockContains(slot, key);
  }

  @Override
  public long rank(long block, long slot, long key) {
    return (block << BLOCK_BITS) + tree.countBelowInBlock(slot, key);
  }

  @Override
  public long separator(long block) {
    return tree.blockSeparator(block);
  }
}
