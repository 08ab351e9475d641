package io.minwep.internal.format;

import io.minwep.internal.MoreMath;
import java.util.stream.LongStream;

/**
 * The nodes section: byte keys, 32 to a node, each without the prefix that it shares with the one
 * before. The leaves hold every key. The next level holds the <i>separator</i> of each leaf: the
 * shortest prefix of its first key that is above the previous key, or the whole key if there is
 * none. The first leaf's is empty. Each higher level holds the first separator of each node below.
 *
 * <pre>
 *   | 32 codes | 33 offsets | rest 0 | rest 1 | ... | zeros to a cache line |
 *
 *   key      shared   symbol   rest
 *   cart       0        c      art
 *   carton     4        o      n
 *   cat        2        t
 * </pre>
 *
 * <p>A <i>code</i> packs the length of the shared prefix and the next byte, or <i>symbol</i>. Of
 * two keys that follow the same key, that with the lesser code is the lesser. So one comparison of
 * all 32 codes skips every key that first differs from the wanted key by a smaller byte, however
 * long their common prefix.
 *
 * @param offsetBytes the width of an offset, which counts from the start of the node
 * @param headsOftenTie whether so many separators share their first eight bytes that a search
 *     should skip the tree
 */
public record NodeLayout(int offsetBytes, boolean headsOftenTie) {
  /** The binary logarithm of {@link #FANOUT}. */
  public static final int FANOUT_BITS = 5;

  /** The number of keys in every node but the last of its level. */
  public static final int FANOUT = 1 << FANOUT_BITS;

  /** Where a node's offsets start. */
  public static final int OFFSETS = FANOUT * Integer.BYTES;

  /** The multiple of bytes at which a node starts. */
  public static final int ALIGNMENT = 64;

  /** The code of an unused entry in the last node of a level. */
  public static final int NO_KEY = Integer.MAX_VALUE;

  private static final int SYMBOL_BITS = 9;
  private static final int WIDE_FLAG = 1;
  private static final int HEADS_TIE_FLAG = 2;
  private static final int LONGEST_KEY_OF_SHORT_OFFSETS = 2000;

  /** Returns the layout for keys of up to this length. */
  public static NodeLayout holding(int longestKey, boolean headsOftenTie) {
    return new NodeLayout(
        longestKey <= LONGEST_KEY_OF_SHORT_OFFSETS ? Short.BYTES : Integer.BYTES, headsOftenTie);
  }

  /** Reads the section's parameter. */
  public static NodeLayout of(int parameter) {
    return new NodeLayout(
        (parameter & WIDE_FLAG) == 0 ? Short.BYTES : Integer.BYTES,
        (parameter & HEADS_TIE_FLAG) != 0);
  }

  /** Returns the section's parameter. */
  public int parameter() {
    return (offsetBytes == Short.BYTES ? 0 : WIDE_FLAG) | (headsOftenTie ? HEADS_TIE_FLAG : 0);
  }

  /** Returns where a node's rests start. */
  public int rests() {
    return OFFSETS + (FANOUT + 1) * offsetBytes;
  }

  /** Returns the number of nodes needed for a number of keys. */
  public static long nodes(long keys) {
    return MoreMath.ceilDiv(keys, FANOUT);
  }

  /** Returns the number of each level's first node, from the leaves to the root. */
  public static long[] levels(long keys) {
    LongStream.Builder firsts = LongStream.builder().add(0);
    long first = 0;
    for (long count = nodes(keys); count > 1; count = nodes(count)) {
      first += count;
      firsts.add(first);
    }
    return firsts.build().toArray();
  }

  /** Returns the code of a key that shares {@code shared} bytes with the one before. */
  public static int code(byte[] key, int length, int shared) {
    return leastCode(shared) | (shared < length ? Byte.toUnsignedInt(key[shared]) + 1 : 0);
  }

  /**
   * Returns the least code of a key that shares so many bytes. One that shares more has a lesser
   * code.
   */
  public static int leastCode(int shared) {
    return -shared << SYMBOL_BITS;
  }

  /** Returns how many bytes a key shares with the one before. */
  public static int shared(int code) {
    return -(code >> SYMBOL_BITS);
  }

  /** Returns the byte that follows those shared, or -1 if the key ends there. */
  public static int nextByte(int code) {
    return (code & ((1 << SYMBOL_BITS) - 1)) - 1;
  }
}
