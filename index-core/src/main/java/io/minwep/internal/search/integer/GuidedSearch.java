package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;

import io.minwep.internal.search.kernel.BranchFree;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's group through the guide, then scans that group in the tree.
 *
 * <p>A lookup in a large index is two cache misses, the sketch and the group. The CPU overlaps the
 * misses of successive calls only within its out-of-order window, so the common path is short and
 * has no branch that depends on the key. The rare path is a single call, so that it does not use up
 * the JIT's inlining budget.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class GuidedSearch extends TreeSearch {
  private static final @Nullable SearchPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup());

  private final SearchPlan instancePlan;
  private final IntegerSearch fallback;
  private final BatchSearch batches;

  GuidedSearch(SearchPlan plan, IntegerSearch fallback, BatchSearch batches) {
    super(plan.tree());
    this.instancePlan = plan;
    this.fallback = fallback;
    this.batches = batches;
  }

  @Override
  public boolean contains(long key) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long runAndFraction = plan.guide().findRun(stored);
    if (runAndFraction == Guide.OUTSIDE || !plan.prefetch(runAndFraction)) {
      return fallback.contains(key);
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
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    Tree tree = plan.tree();
    long stored = key + tree.bias();
    long runAndFraction = plan.guide().findRun(stored);
    if (runAndFraction == Guide.OUTSIDE || !plan.prefetch(runAndFraction)) {
      return fallback.rank(key);
    }
    long group = plan.guide().firstGroup(runAndFraction);
    if (group < 0 || plan.guide().stride() > 2) {
      group = Guide.withoutTieFlag(resolveGroup(runAndFraction, group, stored));
    } else if (plan.guide().stride() == 2) {
      group += BranchFree.below(tree.separator(group), stored);
    }
    return (group << GROUP_BITS) + tree.countBelow(tree.locate(group), stored);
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
  private long resolveGroup(long runAndFraction, long first, long stored) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long last = plan.guide().lastGroup(runAndFraction, first);
    long group = plan.tree().narrow(Guide.withoutTieFlag(first), last, stored);
    return plan.tree().separator(Math.min(group, last - 1)) == stored ? ~group : group;
  }
}
