package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;

import io.minwep.internal.format.TreeShape;

/**
 * Leaves that are the tree's {@linkplain TreeShape#BLOCK_BITS blocks} of 15 adjacent keys. A
 * location is a block's first slot.
 *
 * @param tree the tree
 */
record TreeBlocks(Tree tree) implements KeyLayout {
  @Override
  public long locate(long block, long key) {
    return tree.slots().ofBlock(block);
  }

  @Override
  public int prefetch(long block, long slot) {
    return tree.prefetch(slot, BLOCK_KEYS);
  }

  @Override
  public long match(long block, long slot, long key) {
    return tree.match(slot, BLOCK_KEYS, key);
  }

  @Override
  public long rank(long block, long slot, long key) {
    return (block << BLOCK_BITS) + tree.countBelow(slot, BLOCK_KEYS, key);
  }

  @Override
  public long separator(long block) {
    return tree.blockSeparator(block);
  }
}
