package io.minwep.internal.search;

import io.minwep.internal.Unchecked;
import io.minwep.internal.format.Header;
import java.lang.invoke.MethodHandle;
import java.util.stream.Stream;

/** Passes each call to this file's copies of {@link Lookups} and {@link Steps}. */
final class GuidedSearch extends Search {
  private final Plan plan;
  private final MethodHandle containsOne;
  private final MethodHandle rankOne;
  private final MethodHandle[] findGroups;
  private final MethodHandle containsStage;
  private final MethodHandle rankStage;

  GuidedSearch(Plan plan, Header header) {
    super(plan.tree(), header);
    this.plan = plan;
    Copy lookups = new Copy(Lookups.class, plan);
    containsOne = lookups.method(boolean.class, "contains", long.class);
    rankOne = lookups.method(long.class, "rank", long.class);
    Copy steps = new Copy(Steps.class, plan);
    findGroups =
        Stream.of("place", "readSketches", "narrow", "locate")
            .map(name -> steps.method(void.class, name, Stage.class))
            .toArray(MethodHandle[]::new);
    containsStage = steps.method(void.class, "contains", Stage.class, boolean[].class, int.class);
    rankStage = steps.method(void.class, "rank", Stage.class, long[].class, int.class);
  }

  @Override
  public boolean contains(long key) {
    try {
      return (boolean) containsOne.invokeExact(plan, key);
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }

  @Override
  public long rank(long key) {
    try {
      return (long) rankOne.invokeExact(plan, key);
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    Stage stage = Stage.ofThisThread();
    try {
      for (int start = from; start < to; start += stage.count) {
        containsStage.invokeExact(plan, findGroups(stage, keys, start, to), found, start);
      }
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    Stage stage = Stage.ofThisThread();
    try {
      for (int start = from; start < to; start += stage.count) {
        rankStage.invokeExact(plan, findGroups(stage, keys, start, to), ranks, start);
      }
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }

  private Stage findGroups(Stage stage, long[] keys, int from, int to) throws Throwable {
    stage.take(keys, from, to);
    for (MethodHandle step : findGroups) {
      step.invokeExact(plan, stage);
    }
    return stage;
  }
}
