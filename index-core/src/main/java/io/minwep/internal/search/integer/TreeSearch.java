package io.minwep.internal.search.integer;

/**
 * A search of one file's tree. They all share {@link #keyAt}, so the JIT can inline it anywhere.
 */
abstract class TreeSearch extends IntegerSearch {
  private final Tree tree;

  TreeSearch(Tree tree) {
    this.tree = tree;
  }

  @Override
  public final long keyAt(long rank) {
    return tree.keyAt(rank) - tree.bias();
  }
}
