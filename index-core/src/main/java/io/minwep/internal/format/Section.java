package io.minwep.internal.format;

import io.minwep.internal.memory.Region;
import java.util.List;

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

  /** The compact guide; see {@link SketchLayout}. The parameter is its stride. */
  public static final int SKETCH = 2;

  /** The bytes after the head of each key, then padding. The parameter is the key length. */
  public static final int TAILS = 3;

  /** Byte keys of any lengths, then padding; see {@link NodeLayout}. */
  public static final int NODES = 4;

  /** A column of numbers: where each node starts in its section. */
  public static final int DIRECTORY = 5;

  /** A column: each integer range's last key minus its first, or each byte range's last key. */
  public static final int ENDS = 6;

  /** The values. The parameter is their {@link ValueEncoding}. */
  public static final int VALUES = 7;

  /** A guide for evenly changing keys; see {@link SplineLayout}. The parameter is its shift. */
  public static final int SPLINE = 8;

  /** A guide for any keys; see {@link WindowLayout}. */
  public static final int WINDOW = 9;

  /** A guide for dense keys; see {@link BitmapLayout}. */
  public static final int BITMAP = 10;

  /** The hash table; see {@link HashLayout}. The parameter is the width of an entry. */
  public static final int HASH = 11;

  /** IP addresses and their ranges; see {@link AddressLayout}. */
  public static final int ADDRESSES = 12;

  /** The user's named texts; see {@link Metadata}. */
  public static final int METADATA = 13;

  /** Compressed keys; see {@link PageLayout}. The parameter is the number of pages. */
  public static final int PAGES = 14;

  /** The guide to those pages; see {@link PageTableLayout}. */
  public static final int PAGE_TABLE = 15;

  /** A column of numbers: 1 for each range that ends just before the next starts, or else 0. */
  public static final int ADJACENT = 16;

  /** The hash table of integers; see {@link CuckooLayout}. The parameter tells of overflow. */
  public static final int CUCKOO = 17;

  private static final List<String> NAMES =
      List.of(
          "tree",
          "guide",
          "tails",
          "nodes",
          "directory",
          "ends",
          "values",
          "spline",
          "window",
          "bitmap",
          "hash",
          "addresses",
          "metadata",
          "pages",
          "page-table",
          "adjacent",
          "cuckoo");

  /** Returns the length of a key's tail. */
  public static int tailLength(int keyLength) {
    return Math.max(keyLength - Long.BYTES, 0);
  }

  /** Returns the section's bytes. */
  public Region in(Region file) {
    return file.slice(offset, length);
  }

  /** Returns the offset of the first byte after the section. */
  public long end() {
    return offset + length;
  }

  /** Returns the section's name, for messages. */
  public String name() {
    return isKnown() ? NAMES.get(kind - 1) : "kind-" + Integer.toUnsignedString(kind);
  }

  boolean isGuide() {
    return kind == SKETCH
        || kind == SPLINE
        || kind == WINDOW
        || kind == BITMAP
        || kind == PAGE_TABLE;
  }

  boolean isKnown() {
    return kind >= 1 && kind <= NAMES.size() && !NAMES.get(kind - 1).isEmpty();
  }
}
