package io.minwep.builder.internal;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.SortedIndex;
import io.minwep.internal.format.KeyEncoding;
import java.util.Arrays;

/**
 * Either kind of index, for tools that serve both. Every key is bytes: for an integer, those of
 * {@link KeyEncoding#toBytes}.
 *
 * @param index the index, which the caller closes
 * @param encoding the type of its keys
 */
public record AnyIndex(SortedIndex index, KeyEncoding encoding) {
  /** Wraps an index. */
  public AnyIndex(SortedIndex index) {
    this(index, KeyEncoding.of(index.keyType()));
  }

  /** Returns the key of a rank. */
  public byte[] keyAt(long rank) {
    return index instanceof Index integers
        ? encoding.toBytes(integers.keyAt(rank))
        : ((BytesIndex) index).keyAt(rank);
  }

  /** Returns the rank of the first equal key, or of the range that holds the key, or -1. */
  public long indexOf(byte[] key) {
    return index instanceof Index integers
        ? integers.indexOf(encoding.fromBytes(key))
        : ((BytesIndex) index).indexOf(key);
  }

  /** Looks up a batch. */
  public boolean[] contains(byte[]... keys) {
    boolean[] found = new boolean[keys.length];
    if (index instanceof Index integers) {
      integers.contains(integers(keys), found);
    } else {
      ((BytesIndex) index).contains(keys, found);
    }
    return found;
  }

  /** Looks up a batch. */
  public long[] ranks(byte[]... keys) {
    long[] ranks = new long[keys.length];
    if (index instanceof Index integers) {
      integers.rank(integers(keys), ranks);
    } else {
      ((BytesIndex) index).rank(keys, ranks);
    }
    return ranks;
  }

  private long[] integers(byte[][] keys) {
    return Arrays.stream(keys).mapToLong(encoding::fromBytes).toArray();
  }
}
