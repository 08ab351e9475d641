package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.GROUP_BITS;

import io.minwep.internal.search.kernel.BranchFree;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's group through the compact guide, then scans that group in the tree.
 *
 * <p>A lookup in a large index is two cache misses, the sketch and the group. The CPU overlaps the
 * misses of successive calls only within its out-of-order window, so the common path is short and
 * has no branch that depends on the key. The rare path is a single call, so that it does not use up
 * the JIT's inlining budget.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class SketchSearch extends TreeSearch {
  private static final @Nullable SketchPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup(), SketchPlan.class);

  private final SketchPlan instancePlan;
  private final BatchSearch batches;

  SketchSearch(SketchPlan plan, BatchSearch batches) {
    super(plan.tree());
    this.instancePlan = plan;
    this.batches = batches;
  }

  @Override
  public boolean contains(long key) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long runAndFraction = plan.guide().findRun(stored);
    if (runAndFraction == SketchGuide.OUTSIDE || !plan.prefetch(runAndFraction)) {
      return plan.fallback().contains(key);
    }
    long group = plan.guide().firstGroup(runAndFraction);
    if (group < 0 || plan.guide().stride() > 2) {
      group = resolveGroup(runAndFraction, group, stored);
      if (group < 0) {
        return true;
      }
    }
    boolean found = tree.contains(tree.locate(group), stored);
    if (plan.guide().stride() == 2) {
      // Reading both groups and their separator at once beats choosing between them first.
      found |= tree.contains(tree.locate(group + 1), stored);
      found |= tree.separator(group) == stored;
    }
    return found;
  }

  @Override
  public long rank(long key) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long runAndFraction = plan.guide().findRun(stored);
    if (runAndFraction == SketchGuide.OUTSIDE || !plan.prefetch(runAndFraction)) {
      return plan.fallback().rank(key);
    }
    long group = plan.guide().firstGroup(runAndFraction);
    if (group < 0 || plan.guide().stride() > 2) {
      group = SketchGuide.withoutTieFlag(resolveGroup(runAndFraction, group, stored));
    } else if (plan.guide().stride() == 2) {
      group += BranchFree.below(tree.separator(group), stored);
    }
    return (group << GROUP_BITS) + tree.countBelow(tree.locate(group), stored);
  }

  @Override
  public long find(long key) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    return plan.tree().encode(rank(key), key + plan.tree().bias());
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

  /**
   * Chooses among the groups that the sketch leaves possible, by reading their separators. Returns
   * the group, complemented if the key equals its separator.
   */
  long resolveGroup(long runAndFraction, long first, long stored) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long last = plan.guide().lastGroup(runAndFraction, first);
    long group = plan.tree().narrow(SketchGuide.withoutTieFlag(first), last, stored);
    return plan.tree().separator(Math.min(group, last - 1)) == stored ? ~group : group;
  }
}
