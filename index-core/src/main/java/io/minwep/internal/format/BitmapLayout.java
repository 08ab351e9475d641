package io.minwep.internal.format;

/**
 * The guide for dense keys: a bit for each integer in one stretch, with counts that give ranks.
 *
 * <pre>
 *   | origin | last | zeros to 64 bytes | 64-bit words | a 16-bit count per word | a 64-bit count per page |
 * </pre>
 *
 * <p>A <i>page</i> is 1,024 words. Its count is the rank of its first integer, and a word's count
 * is the number of keys before it in its page.
 *
 * @param origin the key of the first bit
 * @param last the key of the last bit that is set
 */
public record BitmapLayout(long origin, long last) {
  /** The offset of the 64-bit origin. */
  public static final int ORIGIN = 0;

  /** The offset of the 64-bit last key. */
  public static final int LAST = 8;

  /** The offset of the words. */
  public static final int WORDS = 64;

  /** The binary logarithm of the number of bits in a word. */
  public static final int WORD_BITS = 6;

  /** The binary logarithm of the number of words in a page. */
  public static final int PAGE_BITS = 10;

  /** Returns the number of the word that holds a key's bit. */
  public long word(long key) {
    return (key - origin) >>> WORD_BITS;
  }

  /** Returns the offset of the words' counts. */
  public long wordCountsOffset() {
    return WORDS + (word(last) + 1) * Long.BYTES;
  }

  /** Returns the offset of the pages' counts. */
  public long pageCountsOffset() {
    return wordCountsOffset() + (word(last) + 1) * Short.BYTES;
  }

  /** Returns the length of the section. */
  public long length() {
    return pageCountsOffset() + ((word(last) >>> PAGE_BITS) + 1) * Long.BYTES;
  }
}
