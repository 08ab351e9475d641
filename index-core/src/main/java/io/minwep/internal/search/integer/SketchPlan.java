package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;

/**
 * The plan of a search through the compact guide.
 *
 * @param tree the tree section
 * @param guide the guide section
 * @param least the least stored key
 * @param large whether prefetching pays
 * @param fallback the search for keys outside the guide's range
 */
record SketchPlan(Tree tree, SketchGuide guide, long least, boolean large, IntegerSearch fallback)
    implements Plan {
  private static final SearchSpecializer<IntegerSearch> SINGLE =
      new SearchSpecializer<>(IntegerSearch.class, SketchSearch.class, /* usesKernel= */ true);
  private static final SearchSpecializer<BatchSearch> BATCHED =
      new SearchSpecializer<>(BatchSearch.class, SketchBatches.class, /* usesKernel= */ true);

  static SketchPlan of(
      Region file, Header header, Tree tree, Section guide, IntegerSearch fallback) {
    return new SketchPlan(
        tree, SketchGuide.of(file, header, guide), header.least(), tree.isLarge(), fallback);
  }

  @Override
  public IntegerSearch newSearch(boolean specialized) {
    return SINGLE.newInstance(specialized, this, BATCHED.newInstance(specialized, this));
  }

  /**
   * Reads the page that a key is probably in, so that its page-table walk overlaps the sketch's
   * cache miss. Java has no prefetch instruction and the JIT removes an unused read, so the caller
   * must test the result, which is true for every undamaged file.
   */
  boolean prefetch(long runAndFraction) {
    return !large || tree.keyNear(guide.guessRank(runAndFraction)) >= least;
  }
}
