package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's block through a {@link Guide}, then scans that block in the tree.
 *
 * <p>The CPU overlaps the cache misses of successive calls only within its out-of-order window, so
 * the common path is short and has no branch that depends on the key. The rare path is a single
 * call, so that it does not use up the JIT's inlining budget.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class BlockSearch extends TreeSearch {
  private static final @Nullable BlockPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup(), BlockPlan.class);

  private final BlockPlan instancePlan;
  private final BatchSearch batches;

  BlockSearch(BlockPlan plan, BatchSearch batches) {
    super(plan.tree());
    this.instancePlan = plan;
    this.batches = batches;
  }

  @Override
  public long find(long key) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long block = findBlock(stored);
    if (block < 0) {
      return findFromHint(block, key);
    }
    long offset = tree.locateBlock(block);
    long found =
        plan.guide().matchSeparator(block, stored) | (tree.blockContains(offset, stored) ? -1 : 0);
    return ((block << BLOCK_BITS) + tree.countBelowInBlock(offset, stored)) ^ ~found;
  }

  @Override
  public boolean contains(long key) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long block = findBlock(stored);
    if (block < 0) {
      return containsFromHint(block, key);
    }
    return (plan.guide().matchSeparator(block, stored)
            | (tree.blockContains(tree.locateBlock(block), stored) ? 1 : 0))
        != 0;
  }

  @Override
  public long rank(long key) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long block = findBlock(stored);
    if (block < 0) {
      return decodeRank(findFromHint(block, key));
    }
    return (block << BLOCK_BITS) + tree.countBelowInBlock(tree.locateBlock(block), stored);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    batches.find(keys, encodedRanks, from, to);
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    batches.contains(keys, found, from, to);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    batches.rank(keys, ranks, from, to);
  }

  long findFromHint(long hint, long key) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    return plan.findFromHint(hint, key);
  }

  boolean containsFromHint(long hint, long key) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    return plan.containsFromHint(hint, key);
  }

  /** Returns a stored key's block, or a hint. */
  private long findBlock(long key) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Guide guide = plan.guide();
    long estimate = guide.estimate(key);
    if (estimate < 0) {
      return Guide.NO_HINT;
    }
    if (guide.levels() > 0) {
      plan.prefetchUnder(guide.levels(), estimate);
    }
    long index = guide.refine(estimate, key);
    for (int level = guide.levels() - 1; level >= 0 && index >= 0; level--) {
      plan.prefetchUnder(level, guide.middleOf(index));
      index = guide.descend(level, index, key);
    }
    return index;
  }
}
