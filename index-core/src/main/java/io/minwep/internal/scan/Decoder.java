package io.minwep.internal.scan;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;
import org.jspecify.annotations.Nullable;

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

  /** Returns the decoder of a file's keys. */
  static Decoder ofKeys(Region file, Header header, IntegerSearch tree) {
    if (header.section(Section.NODES).isPresent()) {
      return new NodeDecoder(file, header);
    }
    if (header.section(Section.TAILS).isPresent()) {
      return new TailDecoder(file, header, tree);
    }
    if (header.section(Section.ADDRESSES).isPresent()) {
      return new AddressDecoder(file, header, tree, false);
    }
    return (rank, from, to, block) -> {
      tree.read(from, block.numbers, (int) (to - from));
      block.setRanks(from, (int) (to - from));
    };
  }

  /** Returns the decoder of the ranges' last keys, or null unless they are ranges of byte keys. */
  static @Nullable Decoder ofEnds(Region file, Header header, IntegerSearch tree) {
    if (!header.encoding().isBytes() || !header.hasRanges()) {
      return null;
    }
    return header.section(Section.ADDRESSES).isPresent()
        ? new AddressDecoder(file, header, tree, true)
        : new EndDecoder(file, header);
  }
}
