package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;

import io.minwep.internal.format.Header;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Lets the guide find a key's group, and counts that group's keys in the tree.
 *
 * <p>A lookup in a large index is two cache misses, the sketch and the group. The processor
 * overlaps those of successive calls as far as its window of instructions reaches, so the common
 * path is short and has no branch that depends on the key. The rare one is a single call, which
 * keeps it from using up the compiler's budget for inlining.
 *
 * <p>This class is a {@link SearchSpecializer}.
 */
final class GuidedSearch extends BinarySearch {
  private static final @Nullable SearchPlan CONSTANT =
      SearchSpecializer.constantOf(MethodHandles.lookup());

  private final SearchPlan given;
  private final IntegerSearch batches;

  GuidedSearch(SearchPlan plan, Header header, IntegerSearch batches) {
    super(plan.tree(), header);
    this.given = plan;
    this.batches = batches;
  }

  @Override
  public boolean contains(long key) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    Tree tree = plan.tree();
    long stored = key + plan.bias();
    long place = plan.guide().place(stored);
    if (place == Guide.OUTSIDE || !plan.prefetch(place)) {
      return super.contains(key);
    }
    long group = plan.guide().firstGroup(place);
    if (group < 0 || plan.guide().stride() > 2) {
      group = settle(place, group, stored);
      if (group < 0) {
        return true;
      }
    }
    boolean found = tree.holds(tree.locate(group), stored);
    if (plan.guide().stride() == 2) {
      // Reading both groups and their separator at once beats choosing between them first.
      found |= tree.holds(tree.locate(group + 1), stored);
      found |= tree.separator(group) == stored;
    }
    return found;
  }

  @Override
  public long rank(long key) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    Tree tree = plan.tree();
    long stored = key + plan.bias();
    long place = plan.guide().place(stored);
    if (place == Guide.OUTSIDE || !plan.prefetch(place)) {
      return super.rank(key);
    }
    long group = plan.guide().firstGroup(place);
    if (group < 0 || plan.guide().stride() > 2) {
      group = Guide.untied(settle(place, group, stored));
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
   * Finds the one group where the sketch leaves several, by reading their separators. Returns its
   * complement if the key is its separator.
   */
  private long settle(long place, long first, long stored) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    long last = plan.guide().lastGroup(place, first);
    long group = plan.tree().narrow(Guide.untied(first), last, stored);
    return plan.tree().separator(Math.min(group, last - 1)) == stored ? ~group : group;
  }
}
