package io.minwep.bench.peers;

import io.minwep.bench.lookup.ClassCopier;
import io.minwep.internal.format.Section;
import io.minwep.internal.search.integer.Guide;
import java.io.IOException;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches a {@link GuidedArray}. As with a hot index, each array gets a copy of this class in
 * which it is a constant.
 */
final class GuidedArraySearch implements Peer {
  private static final @Nullable GuidedArray ARRAY = classData();

  static Peer of(GuidedArray array) throws IOException {
    try {
      return ClassCopier.fresh(MethodHandles.lookup(), GuidedArraySearch.class, Peer.class, array);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a class can always copy itself", e);
    }
  }

  @Override
  public boolean contains(long key) {
    GuidedArray array = Objects.requireNonNull(ARRAY);
    Guide guide = array.guide();
    long estimate = guide.estimate(key);
    long block = estimate < 0 ? Guide.NO_HINT : guide.refine(estimate, key);
    for (int level = guide.levels() - 1; level >= 0 && block >= 0; level--) {
      block = guide.descend(level, block, key);
    }
    if (!array.isWholeBlock(block)) {
      return array.containsSlowly(block, key);
    }
    return (guide.matchSeparator(block, key) | array.matchInBlock(block, key)) < 0;
  }

  @Override
  public long memoryBytes() {
    return Objects.requireNonNull(ARRAY).header().guide().map(Section::length).orElse(0L);
  }

  @Override
  public void close() {
    Objects.requireNonNull(ARRAY).scope().close();
  }

  private static @Nullable GuidedArray classData() {
    try {
      return MethodHandles.classData(
          MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, GuidedArray.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }
}
