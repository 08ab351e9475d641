package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;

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
 * <p>This class is a template for {@link Copy}.
 */
final class Lookups {
  private static final @Nullable Plan CONSTANT = Copy.planOf(MethodHandles.lookup());

  private Lookups() {}

  static boolean contains(Plan given, long key) {
    Plan plan = CONSTANT != null ? CONSTANT : given;
    Tree tree = plan.tree();
    long stored = key + plan.bias();
    long place = plan.guide().place(stored);
    if (place == Guide.OUTSIDE || !plan.prefetch(place)) {
      return plan.unguided().contains(key);
    }
    long group = plan.guide().firstGroup(place);
    if (group < 0 || plan.guide().stride() > 2) {
      group = settle(plan, place, group, stored);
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

  static long rank(Plan given, long key) {
    Plan plan = CONSTANT != null ? CONSTANT : given;
    Tree tree = plan.tree();
    long stored = key + plan.bias();
    long place = plan.guide().place(stored);
    if (place == Guide.OUTSIDE || !plan.prefetch(place)) {
      return plan.unguided().rank(key);
    }
    long group = plan.guide().firstGroup(place);
    if (group < 0 || plan.guide().stride() > 2) {
      group = Guide.untied(settle(plan, place, group, stored));
    } else if (plan.guide().stride() == 2) {
      group += Reads.below(tree.separator(group), stored);
    }
    return (group << GROUP_BITS) + tree.countBelow(tree.locate(group), stored);
  }

  /**
   * Finds the one group where the sketch leaves several, by reading their separators. Returns its
   * complement if the key is its separator.
   */
  private static long settle(Plan given, long place, long first, long stored) {
    Plan plan = CONSTANT != null ? CONSTANT : given;
    long last = plan.guide().lastGroup(place, first);
    long group = plan.tree().narrow(Guide.untied(first), last, stored);
    return plan.tree().separator(Math.min(group, last - 1)) == stored ? ~group : group;
  }
}
