package io.minwep.internal.store;

import static java.util.Objects.requireNonNull;

import io.minwep.internal.column.Values;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import org.jspecify.annotations.Nullable;

/**
 * The objects that read one replica of an index. It has the search for its kind of key and, if
 * those are bytes, a decoder of the ranges' last keys.
 */
public record Readers(
    @Nullable IntegerSearch integers,
    @Nullable BytesSearch bytes,
    Decoder keys,
    @Nullable Decoder ends,
    Values values) {
  static Readers of(IntegerSearch search, Decoder keys, Values values) {
    return new Readers(search, null, keys, null, values);
  }

  static Readers of(BytesSearch search, Values values) {
    return new Readers(null, search, search, search::decodeEnds, values);
  }

  /** Returns the search of an index whose keys are integers. */
  public IntegerSearch integerSearch() {
    return requireNonNull(integers);
  }

  /** Returns the search of an index whose keys are bytes. */
  public BytesSearch bytesSearch() {
    return requireNonNull(bytes);
  }
}
