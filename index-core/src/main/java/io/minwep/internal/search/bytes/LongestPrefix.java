package io.minwep.internal.search.bytes;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.scan.KeyBlock;
import java.util.Objects;

/**
 * Finds the longest key that is a prefix of a given one.
 *
 * <p>Every such key is also a prefix of the given key's predecessor, which lies between the two. So
 * each miss cuts the key to what it shares with its predecessor, and searches again.
 */
public final class LongestPrefix {
  private static final ScratchPool<KeyBlock> BLOCKS =
      new ScratchPool<>(() -> new KeyBlock(1, true));

  private LongestPrefix() {}

  /** Returns the rank of the longest prefix of a key's first {@code length} bytes, or -1. */
  public static long find(BytesSearch search, long size, byte[] key, int length) {
    int candidate = length;
    long encodedRank = search.find(key, candidate);
    while (encodedRank < -1 && candidate > 0) {
      long predecessor = Objects.checkIndex(~encodedRank - 1, size);
      KeyBlock block = BLOCKS.take();
      search.decode(predecessor, predecessor, predecessor + 1, block);
      candidate = block.sharedBytes((int) (predecessor - block.firstRank()), key, candidate - 1);
      BLOCKS.give(block);
      encodedRank = search.find(key, candidate);
    }
    return Math.max(encodedRank, -1);
  }
}
