package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.search.kernel.BranchFree;

/**
 * Finds a block with no guide section, by descending the MinWEP tree a contiguous subtree at a
 * time. The number of a subtree's keys that are below the key is the branch to take, in whatever
 * order they are stored, and the branches concatenate to the block.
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

  /** The estimate is the key's bottom subtree. */
  @Override
  public long estimate(long key) {
    TreeShape shape = tree.slots().shape();
    return key < least || key > greatest
        ? NO_HINT
        : branches(DescentTable.TOP, shape.topStart(), shape.height() - shape.bottomHeight(), key);
  }

  @Override
  public long refine(long bottom, long key) {
    TreeShape shape = tree.slots().shape();
    int levels = shape.bottomHeight() - BLOCK_BITS;
    int root = DescentTable.FIRST_SAMPLE + tree.slots().sampleOf(bottom);
    return bottom << levels | branches(root, bottom * shape.bottomSize(), levels, key);
  }

  @Override
  public long matchSeparator(long block, long key) {
    return BranchFree.negativeIfEqual(tree.blockSeparator(block), key);
  }

  @Override
  public long resolve(long hint, long key) {
    return refine(estimate(key), key);
  }

  private long branches(int root, long base, int levels, long key) {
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
