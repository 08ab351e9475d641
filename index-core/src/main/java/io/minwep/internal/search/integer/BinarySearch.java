package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.search.kernel.BranchFree;

/**
 * Searches a mapped file by bisecting its ranks. That serves a file with no guide, and any key that
 * the guide has no place for.
 */
class BinarySearch extends IntegerSearch {
  private final Tree tree;
  private final long bias;
  private final long least;
  private final KeyEncoding encoding;
  private final long keys;
  private final long greatest;

  BinarySearch(Tree tree, Header header) {
    this.tree = tree;
    encoding = header.encoding();
    bias = encoding.encode(0);
    keys = header.treeKeys();
    least = header.least();
    greatest = header.greatest();
  }

  @Override
  public final long keyAt(long rank) {
    return tree.keyAt(rank) - bias;
  }

  @Override
  public boolean contains(long key) {
    long rank = bisect(key);
    return rank < keys && keyAt(rank) == key;
  }

  @Override
  public long rank(long key) {
    return bisect(key);
  }

  private long bisect(long key) {
    if (keys == 0 || encoding.compare(key, least - bias) <= 0) {
      return 0;
    }
    if (encoding.compare(key, greatest - bias) > 0) {
      return keys;
    }
    long rank = 0;
    for (long count = keys; count > 1; count -= count >>> 1) {
      long half = count >>> 1;
      rank += half & -BranchFree.below(tree.keyAt(rank + half - 1), key + bias);
    }
    return rank;
  }
}
