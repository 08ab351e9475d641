package io.minwep.internal.search;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import java.lang.foreign.MemorySegment;

/**
 * Answers lookups in a mapped file by bisecting its ranks. That serves a file with no guide, and
 * any key that the guide has no place for.
 *
 * <p>Once the file is unmapped, a lookup that reads it throws {@link IllegalStateException}. A
 * damaged guide can cause {@link IndexOutOfBoundsException}, and never a read outside the file.
 */
public class Search {
  private final Tree tree;
  private final long bias;
  private final long least;
  private final KeyEncoding encoding;
  private final long keys;
  private final long greatest;

  Search(Tree tree, Header header) {
    this.tree = tree;
    encoding = header.encoding();
    bias = encoding.encode(0);
    keys = header.treeKeys();
    least = header.least();
    greatest = header.greatest();
  }

  /** Returns the best search that a file allows. */
  public static Search of(MemorySegment file, Header header) {
    Section guide = header.section(Section.GUIDE).orElse(null);
    return guide == null
        ? new Search(Tree.of(file, header), header)
        : Plan.search(file, header, guide);
  }

  /** Returns the key of a rank that the caller has checked. */
  public final long keyAt(long rank) {
    return tree.keyAt(rank) - bias;
  }

  /** Tells whether the key is present. */
  public boolean contains(long key) {
    long rank = bisect(key);
    return rank < keys && keyAt(rank) == key;
  }

  /** Answers {@link #contains(long)} for the keys {@code from} to {@code to}, exclusive. */
  public void contains(long[] batch, boolean[] found, int from, int to) {
    for (int i = from; i < to; i++) {
      found[i] = contains(batch[i]);
    }
  }

  /** Counts the keys below this one. */
  public long rank(long key) {
    return bisect(key);
  }

  /** Answers {@link #rank(long)} for the keys {@code from} to {@code to}, exclusive. */
  public void rank(long[] batch, long[] ranks, int from, int to) {
    for (int i = from; i < to; i++) {
      ranks[i] = rank(batch[i]);
    }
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
      rank += half & -Reads.below(tree.keyAt(rank + half - 1), key + bias);
    }
    return rank;
  }
}
