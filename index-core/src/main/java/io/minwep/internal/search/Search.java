package io.minwep.internal.search;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import java.lang.foreign.MemorySegment;

/**
 * Answers lookups in a mapped file by bisecting its ranks. That serves a file with no guide, and
 * any key that the guide has no place for.
 *
 * <p>Once the file is unmapped, every lookup throws {@link IllegalStateException}. A damaged guide
 * can cause {@link IndexOutOfBoundsException}, and never a read outside the file.
 */
public sealed class Search permits GuidedSearch {
  final MemorySegment file;
  final Tree tree;
  final long bias;
  final long least;

  private final KeyEncoding encoding;
  private final long keys;
  private final long greatest;

  Search(MemorySegment file, Header header) {
    this.file = file;
    tree = new Tree(header);
    encoding = header.encoding();
    bias = encoding.encode(0);
    keys = header.keys();
    least = header.least();
    greatest = header.greatest();
  }

  /** Returns the best search that a file allows. */
  public static Search of(MemorySegment file, Header header) {
    Section guide = header.guide().orElse(null);
    return guide == null ? new Search(file, header) : new GuidedSearch(file, header, guide);
  }

  /** Returns the key of a rank that the caller has checked. */
  public final long keyAt(long rank) {
    return tree.keyAt(file, rank) - bias;
  }

  /** Tells whether the key is present. */
  public boolean contains(long key) {
    return containsUnguided(key);
  }

  /** Answers {@link #contains(long)} for the keys {@code from} to {@code to}, exclusive. */
  public void contains(long[] batch, boolean[] found, int from, int to) {
    for (int i = from; i < to; i++) {
      found[i] = contains(batch[i]);
    }
  }

  /** Counts the keys below this one. */
  public long rank(long key) {
    return rankUnguided(key);
  }

  /** Answers {@link #rank(long)} for the keys {@code from} to {@code to}, exclusive. */
  public void rank(long[] batch, long[] ranks, int from, int to) {
    for (int i = from; i < to; i++) {
      ranks[i] = rank(batch[i]);
    }
  }

  final boolean containsUnguided(long key) {
    long rank = rankUnguided(key);
    return rank < keys && keyAt(rank) == key;
  }

  final long rankUnguided(long key) {
    if (!file.scope().isAlive()) {
      throw new IllegalStateException("Already closed");
    }
    if (keys == 0 || encoding.compare(key, least - bias) <= 0) {
      return 0;
    }
    if (encoding.compare(key, greatest - bias) > 0) {
      return keys;
    }
    long rank = 0;
    for (long count = keys; count > 1; count -= count >>> 1) {
      long half = count >>> 1;
      rank += half & -Reads.below(tree.keyAt(file, rank + half - 1), key + bias);
    }
    return rank;
  }
}
