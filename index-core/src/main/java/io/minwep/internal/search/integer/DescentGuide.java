package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.search.kernel.BranchFree;

/**
 * Finds a block with no aid, by descending the MinWEP tree a contiguous subtree at a time. The
 * number of a subtree's keys that are below the key is the branch to take, in whatever order they
 * are stored, and the branches concatenate to the block.
 *
 * @param tree the tree
 * @param steps its {@link DescentTable}
 * @param least the least stored key
 * @param greatest the greatest
 */
@SuppressWarnings("ArrayRecordComponent") // Must be a record: see Plan.
record DescentGuide(Tree tree, long[] steps, long least, long greatest) implements Guide {
  static DescentGuide of(Tree tree, Header header) {
    return new DescentGuide(tree, DescentTable.of(tree.slots()), header.least(), header.greatest());
  }

  @Override
  public long findBlock(long key) {
    return key < least || key > greatest ? NO_HINT : resolve(NO_HINT, key);
  }

  @Override
  public long matchSeparator(long block, long key) {
    return BranchFree.equalSign(tree.blockSeparator(block), key) >> 63;
  }

  @Override
  public long resolve(long hint, long key) {
    TreeShape shape = tree.slots().shape();
    long bottom =
        descend(DescentTable.TOP, shape.topStart(), shape.height() - shape.bottomHeight(), key);
    int levels = shape.bottomHeight() - BLOCK_BITS;
    int root = DescentTable.FIRST_SAMPLE + tree.slots().sampleOf(bottom);
    return bottom << levels | descend(root, bottom * shape.bottomSize(), levels, key);
  }

  @Override
  public void findBlocks(BatchScratch batch) {
    for (int i = 0; i < batch.count; i++) {
      batch.leaves[i] = findBlock(batch.keys[i]);
    }
  }

  private long descend(int root, long base, int levels, long key) {
    long branches = 0;
    for (int index = root, left = levels; left > 0; ) {
      long step = steps[index];
      int height = DescentTable.height(step);
      int branch =
          tree.countBelowAmong(base + DescentTable.firstSlot(step), (1 << height) - 1, key);
      branches = branches << height | branch;
      index = DescentTable.firstChild(step) + branch;
      left -= height;
    }
    return branches;
  }
}
