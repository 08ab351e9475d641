package io.minwep.internal.search.integer;

import io.minwep.internal.format.KeyEncoding;

/** Searches a tree that is smaller than one block. */
final class LinearSearch extends IntegerSearch {
  private final Tree tree;
  private final KeyEncoding encoding;
  private final long keys;

  LinearSearch(Tree tree, KeyEncoding encoding) {
    this.tree = tree;
    this.encoding = encoding;
    keys = tree.lastRank() + 1;
  }

  @Override
  public long keyAt(long rank) {
    return tree.keyAt(rank) - tree.bias();
  }

  @Override
  public long find(long key) {
    long rank = 0;
    while (rank < keys && encoding.compare(keyAt(rank), key) < 0) {
      rank++;
    }
    return rank < keys && keyAt(rank) == key ? rank : ~rank;
  }
}
