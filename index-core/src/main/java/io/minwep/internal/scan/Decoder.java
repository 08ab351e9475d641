package io.minwep.internal.scan;

/**
 * Decodes consecutive keys, or the ends of their ranges. After closing it throws {@link
 * IllegalStateException}, and for damage {@link IndexOutOfBoundsException}.
 */
public interface Decoder {
  /**
   * Fills a block with a run of keys that includes {@code rank}. The caller would like the ranks
   * {@code from <= rank < to}, which exist and fit the block. It may get fewer, or earlier ones
   * too.
   */
  void decode(long rank, long from, long to, KeyBlock block);
}
