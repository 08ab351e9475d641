package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import java.lang.foreign.MemorySegment;

/**
 * All that a guided search knows of one file. It is records throughout, because the compiler trusts
 * their fields; see {@link SearchSpecializer}.
 *
 * @param tree the tree section
 * @param guide the guide section
 * @param bias what turns a key into its stored form
 * @param least the least stored key
 * @param large whether the tree outgrows the processor's own cache, so that reading ahead pays
 */
record SearchPlan(Tree tree, Guide guide, long bias, long least, boolean large) {
  private static final int CACHE_BYTES = 1 << 20;

  private static final SearchSpecializer SINGLES = new SearchSpecializer(GuidedSearch.class);
  private static final SearchSpecializer BATCHES = new SearchSpecializer(StagedSearch.class);

  /** Returns the search of a file that has a guide. */
  static IntegerSearch search(MemorySegment file, Header header, Section guide) {
    Tree tree = Tree.of(file, header);
    SearchPlan plan =
        new SearchPlan(
            tree,
            Guide.of(file, header, guide),
            header.encoding().encode(0),
            header.least(),
            header.tree().length() > CACHE_BYTES);
    return SINGLES.instantiate(
        plan, header, BATCHES.instantiate(plan, header, new BinarySearch(tree, header)));
  }

  /**
   * Reads the page that a key is likely in, so that its page walk runs beside the sketch's miss.
   * Java has no prefetch, and a read must be used: this returns true for every sound file.
   */
  boolean prefetch(long place) {
    return !large || tree.keyNear(guide.guessRank(place)) >= least;
  }
}
