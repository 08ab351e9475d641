package io.minwep.bench.layouts;

import io.minwep.bench.lookup.ClassCopier;
import java.io.IOException;
import java.lang.invoke.MethodHandles;

/** Searches a tree, each time for a key that is there. */
interface Searcher {
  /**
   * Returns a searcher with a class of its own. Each layout and search mode needs one: a
   * translation that is inlined beside the loop over pointers slows that by up to a fifth.
   */
  static Searcher fresh() throws IOException, ReflectiveOperationException {
    return ClassCopier.fresh(MethodHandles.lookup(), SearchLoops.class, Searcher.class);
  }

  /** Returns the sum of the keys found. */
  long search(SearchTree tree, SearchMode mode, int[] wanted, int from, int to);
}
