package io.minwep.internal.store;

import static java.util.Objects.requireNonNull;

import io.minwep.internal.column.Values;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import org.jspecify.annotations.Nullable;

/**
 * The objects that read one replica of an index.
 *
 * @param integers the search, if the keys are integers
 * @param bytes the search, if the keys are bytes
 * @param keys the decoder of keys
 * @param ends the decoder of last keys, if the keys are bytes
 * @param values the values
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
