package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;

/**
 * Everything that a guided search knows about one file. It consists of records, because the JIT
 * treats the fields of a constant record as constants; see {@link SearchSpecializer}.
 *
 * @param tree the tree section
 * @param guide the guide section
 * @param least the least stored key
 * @param large whether the tree is larger than a core's cache, so that prefetching pays
 */
record SearchPlan(Tree tree, Guide guide, long least, boolean large) {
  private static final int CACHE_BYTES = 1 << 20;
  private static final SearchSpecializer<IntegerSearch> SINGLE =
      new SearchSpecializer<>(IntegerSearch.class, GuidedSearch.class);
  private static final SearchSpecializer<BatchSearch> BATCHED =
      new SearchSpecializer<>(BatchSearch.class, StagedSearch.class);

  static SearchPlan of(Region file, Header header, Tree tree, Section guide) {
    return new SearchPlan(
        tree, Guide.of(file, header, guide), header.least(), header.tree().length() > CACHE_BYTES);
  }

  /** Returns the guided search, which leaves keys outside the guide's range to the fallback. */
  IntegerSearch newSearch(IntegerSearch fallback) {
    return SINGLE.newInstance(this, fallback, BATCHED.newInstance(this, fallback));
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
