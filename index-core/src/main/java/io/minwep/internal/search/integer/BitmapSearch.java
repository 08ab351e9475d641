package io.minwep.internal.search.integer;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Answers from a bitmap, without reading the tree.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class BitmapSearch extends TreeSearch {
  private static final @Nullable BitmapPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup(), BitmapPlan.class);

  private final BitmapPlan instancePlan;

  BitmapSearch(BitmapPlan plan) {
    super(plan.tree());
    this.instancePlan = plan;
  }

  @Override
  public long find(long key) {
    return findOne(key);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    for (int i = from; i < to; i++) {
      encodedRanks[i] = findOne(keys[i]);
    }
  }

  @Override
  public boolean contains(long key) {
    return containsOne(key);
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    for (int i = from; i < to; i++) {
      found[i] = containsOne(keys[i]);
    }
  }

  private long findOne(long key) {
    BitmapPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long stored = key + plan.tree().bias();
    return plan.covers(stored) ? plan.find(stored) : plan.fallback().find(key);
  }

  private boolean containsOne(long key) {
    BitmapPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long stored = key + plan.tree().bias();
    return plan.covers(stored) ? plan.contains(stored) : plan.fallback().contains(key);
  }
}
