package io.minwep.bench.layouts;

import io.minwep.bench.lookup.Copies;
import java.io.IOException;
import java.lang.invoke.MethodHandles;

/** Searches one layout of the keys 1 to n, each time for a key that is there. */
interface Searcher {
  /** The 32-bit words of a node with pointers: its key, then where its two children start. */
  int WORDS = 3;

  /** Returns a searcher with a class of its own, in which its one translation is inlined. */
  static Searcher of(Layout layout, int height) throws IOException, ReflectiveOperationException {
    Searcher searcher = Copies.fresh(MethodHandles.lookup(), Searches.class, Searcher.class);
    searcher.build(layout, height);
    return searcher;
  }

  void build(Layout layout, int height);

  /** Returns the sum of the keys that stand where the searches ended. */
  long search(Way way, int[] wanted, int from, int to);
}
