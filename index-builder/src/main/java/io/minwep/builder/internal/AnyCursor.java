package io.minwep.builder.internal;

import io.minwep.BytesIndex;
import io.minwep.BytesIndexCursor;
import io.minwep.Index;
import io.minwep.IndexCursor;
import io.minwep.SortedIndex;
import io.minwep.SortedIndexCursor;
import io.minwep.internal.format.KeyEncoding;

/**
 * A cursor over either kind of index. Its keys are bytes, as those of {@link AnyIndex} are.
 *
 * @param cursor the cursor, which the caller moves
 * @param encoding the type of its keys
 */
public record AnyCursor(SortedIndexCursor cursor, KeyEncoding encoding) {
  /** Starts before the first key of an index. */
  public AnyCursor(SortedIndex index) {
    this(
        index instanceof Index integers ? integers.cursor() : ((BytesIndex) index).cursor(),
        KeyEncoding.of(index.keyType()));
  }

  /** Returns the current key. */
  public byte[] key() {
    return cursor instanceof IndexCursor integers
        ? encoding.toBytes(integers.key())
        : ((BytesIndexCursor) cursor).key();
  }

  /** Returns the last key of the current range. */
  public byte[] end() {
    return cursor instanceof IndexCursor integers
        ? encoding.toBytes(integers.end())
        : ((BytesIndexCursor) cursor).end();
  }
}
