package io.minwep.internal.format;

import io.minwep.internal.MoreMath;
import java.util.stream.LongStream;

/**
 * The nodes section: byte keys, 32 to a node, each cut down to where it departs from the one
 * before. The leaves hold every key. The next level holds the <i>separator</i> of each leaf: the
 * shortest start of its first key that is above the key before, or failing that all of it; and for
 * the first leaf, nothing. Each higher level holds the first separator of each node below.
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
 * <p>A <i>code</i> joins the length that a key shares with the one before and its next
 * <i>symbol</i>. Of two keys that follow the same key, that with the lesser code is the lesser. So
 * one comparison of all 32 codes passes over every key that leaves the wanted key's path on the
 * lower side, however long a prefix they share.
 *
 * @param offsetBytes the width of an offset, which counts from the start of the node
 * @param crowded whether so many leaves begin alike that a search had better not ask the tree
 */
public record NodeLayout(int offsetBytes, boolean crowded) {
  /** The binary logarithm of {@link #FANOUT}. */
  public static final int FANOUT_BITS = 5;

  /** The number of keys in every node but the last of its level. */
  public static final int FANOUT = 1 << FANOUT_BITS;

  /** Where a node's offsets start. */
  public static final int OFFSETS = FANOUT * Integer.BYTES;

  /** The multiple of bytes at which a node starts. */
  public static final int ALIGNMENT = 64;

  /** The code of each place that the last node of a level has no key for. */
  public static final int NO_KEY = Integer.MAX_VALUE;

  private static final int SYMBOL_BITS = 9;
  private static final int WIDE_FLAG = 1;
  private static final int CROWDED_FLAG = 2;
  private static final int LONGEST_KEY_OF_SHORT_OFFSETS = 2000;

  /** Returns the layout for keys of up to this length. */
  public static NodeLayout holding(int longestKey, boolean crowded) {
    return new NodeLayout(
        longestKey <= LONGEST_KEY_OF_SHORT_OFFSETS ? Short.BYTES : Integer.BYTES, crowded);
  }

  /** Reads the section's parameter. */
  public static NodeLayout of(int parameter) {
    return new NodeLayout(
        (parameter & WIDE_FLAG) == 0 ? Short.BYTES : Integer.BYTES,
        (parameter & CROWDED_FLAG) != 0);
  }

  /** Returns the section's parameter. */
  public int parameter() {
    return (offsetBytes == Short.BYTES ? 0 : WIDE_FLAG) | (crowded ? CROWDED_FLAG : 0);
  }

  /** Returns where a node's rests start. */
  public int rests() {
    return OFFSETS + (FANOUT + 1) * offsetBytes;
  }

  /** Returns the number of nodes that hold so many keys. */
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

  /** Returns the code of a key that shares so many bytes with the one before. */
  public static int code(byte[] key, int length, int shared) {
    return -shared << SYMBOL_BITS | (shared < length ? Byte.toUnsignedInt(key[shared]) + 1 : 0);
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
