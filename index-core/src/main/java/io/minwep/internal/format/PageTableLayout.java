package io.minwep.internal.format;

/**
 * The page table, which leads from a key or a rank to its {@linkplain PageLayout page}. A key's
 * page is the last whose first key is not above it. Equal keys are always in one page.
 *
 * <pre>
 *   | a record for each page | more, as padding | the page of every 2^k-th rank | radix table |
 *
 *   record  | first key | shape | counts |
 * </pre>
 *
 * <p>The radix table is laid out as {@link WindowLayout}'s is. It leads to a page at or before the
 * key's, which usually lies in the <i>window</i> of pages that begins there.
 *
 * @param pages the number of pages
 * @param keys the number of keys in them
 * @param windowBits the binary logarithm of the number of pages in a window: 1, 2, 4 or 6
 * @param nested whether the radix table has sub-tables
 */
public record PageTableLayout(int pages, long keys, int windowBits, boolean nested) {
  /** The 64-bit words in a record. */
  public static final int RECORD_WORDS = 3;

  /** The length of a record. */
  public static final int RECORD_BYTES = RECORD_WORDS * Long.BYTES;

  /** The word of a record that holds the page's first key, in its stored form. */
  public static final int FIRST = 0;

  /** The word that holds its shape. */
  public static final int SHAPE = 1;

  /** The word that holds its counts. */
  public static final int COUNTS = 2;

  /** The greatest {@link #windowBits}. */
  public static final int MAX_WINDOW_BITS = 6;

  /**
   * The records after the last page, which let a window start at any. Each has the greatest key,
   * and the number of keys as its rank.
   */
  public static final int PADDING_RECORDS = 1 << MAX_WINDOW_BITS;

  private static final int WINDOW_MASK = 0xff;
  private static final int NESTED_FLAG = 1 << 8;

  /** Reads the parameters of a packed file's sections. */
  public static PageTableLayout of(Header header) {
    int parameter = header.section(Section.PAGE_TABLE).orElseThrow().parameter();
    return new PageTableLayout(
        (int) header.treeKeys(),
        header.integers(),
        parameter & WINDOW_MASK,
        (parameter & NESTED_FLAG) != 0);
  }

  /** Returns the section's parameter. */
  public int parameter() {
    return windowBits | (nested ? NESTED_FLAG : 0);
  }

  /** Returns <i>k</i>, which leaves no more listed ranks than there are pages. */
  public int rankShift() {
    return Long.SIZE - Long.numberOfLeadingZeros(keys / Math.max(pages, 1));
  }

  /** Returns the offset of the ranks' 32-bit pages. Those past the last key have the last page. */
  public long ranksOffset() {
    return ((long) pages + PADDING_RECORDS) * RECORD_BYTES;
  }

  /** Returns the offset of the radix table. */
  public long radixOffset() {
    return ranksOffset() + ((keys >>> rankShift()) + 2) * Integer.BYTES;
  }

  /** Returns the width of the radix table's starts. */
  public int startBytes() {
    return pages <= 1 << Short.SIZE ? Short.BYTES : Integer.BYTES;
  }

  boolean isPossible() {
    return pages >= Math.min(keys, 1)
        && pages <= keys
        && (windowBits == 1 || (windowBits % 2 == 0 && windowBits > 0))
        && windowBits <= MAX_WINDOW_BITS;
  }
}
