package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;

/** Searches a tree that is smaller than one block. */
final class LinearSearch extends IntegerSearch {
  private final KeyColumn column;
  private final KeyEncoding encoding;
  private final long keys;

  LinearSearch(KeyColumn column, Header header) {
    this.column = column;
    encoding = header.encoding();
    keys = header.treeKeys();
  }

  @Override
  public long keyAt(long rank) {
    return column.get(rank);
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
