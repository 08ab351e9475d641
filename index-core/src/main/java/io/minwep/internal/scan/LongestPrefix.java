package io.minwep.internal.scan;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.search.bytes.BytesSearch;
import java.util.Arrays;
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
  public static long find(BytesSearch search, Decoder keys, long size, byte[] key, int length) {
    int candidate = length;
    long encodedRank = search.find(key, candidate);
    while (encodedRank < -1 && candidate > 0) {
      long predecessor = Objects.checkIndex(~encodedRank - 1, size);
      candidate = sharedBytes(keys, predecessor, key, candidate - 1);
      encodedRank = search.find(key, candidate);
    }
    return Math.max(encodedRank, -1);
  }

  /** Counts the bytes, up to a limit, that a key shares with the one at a rank. */
  private static int sharedBytes(Decoder keys, long rank, byte[] key, int limit) {
    KeyBlock block = BLOCKS.take();
    keys.decode(rank, rank, rank + 1, block);
    int index = (int) (rank - block.firstRank());
    int mismatch =
        Arrays.mismatch(block.bytes, block.starts[index], block.starts[index + 1], key, 0, limit);
    BLOCKS.give(block);
    return mismatch < 0 ? limit : mismatch;
  }
}
