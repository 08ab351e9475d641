package io.minwep.internal.store;

import io.minwep.internal.column.FileValues;
import io.minwep.internal.column.Values;
import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.AdaptiveSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The objects that read one replica of an index.
 *
 * @param integers the search, if the keys are integers
 * @param bytes the search, if the keys are bytes
 * @param keys the decoder of keys
 * @param ends the decoder of last keys, if there are ranges of byte keys
 * @param values the values
 */
public record Readers(
    @Nullable IntegerSearch integers,
    @Nullable BytesSearch bytes,
    Decoder keys,
    @Nullable Decoder ends,
    Values values) {
  /** Returns the readers of a file. */
  public static Readers of(Region file, Header header) {
    Kernels.describe(); // Links the kernel, which no lookup should wait for.
    AdaptiveSearch tree = new AdaptiveSearch(file, header);
    boolean bytes = header.encoding().isBytes();
    FileValues values = new FileValues(file, header);
    return new Readers(
        bytes ? null : IntegerSearch.of(file, header, tree),
        bytes ? BytesSearch.of(file, header, tree, values) : null,
        Decoder.ofKeys(file, header),
        Decoder.ofEnds(file, header),
        values);
  }
}
