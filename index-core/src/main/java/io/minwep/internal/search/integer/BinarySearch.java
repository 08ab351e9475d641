package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.search.kernel.BranchFree;

/** Binary search over ranks, for a file with no guide and for keys outside the guide's range. */
final class BinarySearch extends TreeSearch {
  private final Tree tree;
  private final KeyEncoding encoding;
  private final long keys;
  private final long least;
  private final long greatest;

  BinarySearch(Tree tree, Header header) {
    super(tree);
    this.tree = tree;
    encoding = header.encoding();
    keys = header.treeKeys();
    least = encoding.decode(header.least());
    greatest = encoding.decode(header.greatest());
  }

  @Override
  public boolean contains(long key) {
    long rank = rank(key);
    return rank < keys && keyAt(rank) == key;
  }

  @Override
  public long rank(long key) {
    if (keys == 0 || encoding.compare(key, least) <= 0) {
      return 0;
    }
    if (encoding.compare(key, greatest) > 0) {
      return keys;
    }
    long stored = key + tree.bias();
    long rank = 0;
    for (long count = keys; count > 1; count -= count >>> 1) {
      long half = count >>> 1;
      rank += half & -BranchFree.below(tree.keyAt(rank + half - 1), stored);
    }
    return rank;
  }
}
