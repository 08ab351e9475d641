package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;

import io.minwep.internal.format.Header;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The steps of {@link GuidedSearch}, each as a short loop over many keys, so that its misses
 * overlap. Before a step that would miss, a yet shorter loop does nothing but read.
 *
 * <p>This class is a {@link SearchSpecializer}.
 */
final class StagedSearch extends BinarySearch {
  private static final @Nullable SearchPlan CONSTANT =
      SearchSpecializer.constantOf(MethodHandles.lookup());

  private final SearchPlan given;
  private final IntegerSearch unguided;

  StagedSearch(SearchPlan plan, Header header, IntegerSearch unguided) {
    super(plan.tree(), header);
    this.given = plan;
    this.unguided = unguided;
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    BatchScratch stage = BatchScratch.ofThisThread();
    for (int start = from; start < to; start += stage.count) {
      findGroups(stage, keys, start, to);
      contains(stage, found, start);
    }
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    BatchScratch stage = BatchScratch.ofThisThread();
    for (int start = from; start < to; start += stage.count) {
      findGroups(stage, keys, start, to);
      rank(stage, ranks, start);
    }
  }

  private void findGroups(BatchScratch stage, long[] keys, int from, int to) {
    stage.take(keys, from, to);
    place(stage);
    readSketches(stage);
    narrow(stage);
    locate(stage);
  }

  private void place(BatchScratch stage) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    long outside = 0;
    for (int i = 0; i < stage.count; i++) {
      stage.keys[i] += plan.bias();
      long place = plan.guide().place(stage.keys[i]);
      outside |= place >>> 63 << i;
      stage.places[i] = Math.max(place, 0);
    }
    stage.outside = outside;
  }

  private void readSketches(BatchScratch stage) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    if (plan.large()) {
      int touched = 0;
      for (int i = 0; i < stage.count; i++) {
        touched += plan.guide().touch(stage.places[i]);
      }
      stage.touched = touched;
    }
    long tied = 0;
    for (int i = 0; i < stage.count; i++) {
      stage.groups[i] = plan.guide().firstGroup(stage.places[i]);
      tied |= stage.groups[i] >>> 63 << i;
    }
    stage.undecided = plan.guide().stride() > 1 ? -1L >>> -stage.count : tied;
  }

  /** Bisects the groups of the undecided keys, reading one separator for each in turn. */
  private void narrow(BatchScratch stage) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    for (long rest = stage.undecided; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      stage.lastGroups[i] = plan.guide().lastGroup(stage.places[i], stage.groups[i]);
      stage.groups[i] = Guide.untied(stage.groups[i]);
    }
    long separators = 0;
    for (long open = stage.undecided; open != 0; ) {
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int i = Long.numberOfTrailingZeros(rest);
        long first = stage.groups[i];
        long last = stage.lastGroups[i];
        long middle = (first + last) >>> 1;
        long separator = plan.tree().separator(middle);
        long below = -BranchFree.below(separator, stage.keys[i]);
        first += (middle + 1 - first) & below;
        last += (middle - last) & ~below;
        stage.groups[i] = first;
        stage.lastGroups[i] = last;
        separators |= (separator == stage.keys[i] ? 1L : 0) << i;
        open ^= (last - first - 1) >>> 63 << i;
      }
    }
    stage.separators = separators;
  }

  private void locate(BatchScratch stage) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    for (int i = 0; i < stage.count; i++) {
      stage.locations[i] = plan.tree().locate(stage.groups[i]);
    }
    if (plan.large()) {
      int touched = 0;
      for (int i = 0; i < stage.count; i++) {
        touched += plan.tree().touch(stage.locations[i]);
      }
      stage.touched = touched;
    }
  }

  private void contains(BatchScratch stage, boolean[] found, int start) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    for (int i = 0; i < stage.count; i++) {
      found[start + i] = plan.tree().holds(stage.locations[i], stage.keys[i]);
    }
    for (long rest = stage.separators; rest != 0; rest &= rest - 1) {
      found[start + Long.numberOfTrailingZeros(rest)] = true;
    }
    for (long rest = stage.outside; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      found[start + i] = unguided.contains(stage.keys[i] - plan.bias());
    }
  }

  private void rank(BatchScratch stage, long[] ranks, int start) {
    SearchPlan plan = CONSTANT != null ? CONSTANT : given;
    for (int i = 0; i < stage.count; i++) {
      ranks[start + i] =
          (stage.groups[i] << GROUP_BITS)
              + plan.tree().countBelow(stage.locations[i], stage.keys[i]);
    }
    for (long rest = stage.outside; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      ranks[start + i] = unguided.rank(stage.keys[i] - plan.bias());
    }
  }
}
