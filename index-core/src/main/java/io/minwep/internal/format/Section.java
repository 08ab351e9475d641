package io.minwep.internal.format;

/**
 * One entry of the header's table of sections.
 *
 * @param kind what the section holds
 * @param optional whether a reader that does not know the kind may skip the section
 * @param offset where the section starts in the file; a multiple of {@link Header#PAGE}
 * @param length its length in bytes
 * @param checksum the CRC32C of those bytes
 * @param parameter a number whose meaning the kind gives
 */
public record Section(
    int kind, boolean optional, long offset, long length, int checksum, int parameter) {
  /** The keys in MinWEP order; see {@link TreeShape}. */
  public static final int TREE = 1;

  /** The search aid; see {@link GuideLayout}. The parameter is its stride. */
  public static final int GUIDE = 2;

  /** Returns the offset of the first byte after the section. */
  public long end() {
    return offset + length;
  }

  /** Returns a word for the section in messages. */
  public String name() {
    return switch (kind) {
      case TREE -> "tree";
      case GUIDE -> "guide";
      default -> "kind-" + Integer.toUnsignedString(kind);
    };
  }
}
