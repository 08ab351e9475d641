package io.minwep.internal.format;

import io.minwep.internal.MoreMath;

/**
 * The hash table of integer keys. Each key lies in one of two <i>cells</i> of two entries. Its
 * second cell is shortly after its first, so both are mostly in one page, and the builder can fill
 * the table from left to right within its fastest cache.
 *
 * <pre>
 *   ... | a b |     |     |     | c d |     | ...
 *          ^ first cell            ^ second cell, 1 to 128 cells on
 * </pre>
 *
 * <p>An entry is a stored key, and unused entries repeat the least. A cell's entries ascend, unless
 * it has <i>overflowed</i>: some key whose first cell it is was left out, for the ordered search to
 * find. That bounds the worst case among keys that were chosen to collide.
 *
 * @param firstCells the number of cells that can be a key's first; {@link #REACH} more follow
 * @param entryBytes the width of an entry
 */
public record CuckooLayout(long firstCells, int entryBytes) {
  /** The number of entries in a cell. */
  public static final int CELL_ENTRIES = 2;

  /** The greatest distance between a key's cells. With half of it, random keys would overflow. */
  public static final int REACH = 128;

  /** The section's parameter if no cell has overflowed. */
  public static final int COMPLETE = 0;

  /** The section's parameter if some cell has. */
  public static final int OVERFLOWED = 1;

  /** Fills 79% of the entries. With fewer, a file could exceed its profile's size. */
  private static final int KEYS_PER_100_CELLS = 158;

  /** A hash's lowest bits are poorly mixed, and its highest choose the first cell. */
  private static final int DISTANCE_SHIFT = 20;

  /** Returns the layout for a number of keys. */
  public static CuckooLayout holding(KeyEncoding encoding, long keys) {
    return new CuckooLayout(MoreMath.ceilDiv(keys * 100, KEYS_PER_100_CELLS), encoding.bytes());
  }

  /** Returns the layout of a section. */
  public static CuckooLayout of(Header header, Section section) {
    int entryBytes = header.encoding().bytes();
    return new CuckooLayout(section.length() / entryBytes / CELL_ENTRIES - REACH, entryBytes);
  }

  /** Returns the length of a cell. */
  public int cellBytes() {
    return CELL_ENTRIES * entryBytes;
  }

  /** Returns the number of cells. */
  public long cells() {
    return firstCells + REACH;
  }

  /** Returns the first cell of a {@linkplain HashLayout#hash(long) hash}. */
  public long firstCell(long hash) {
    return Math.multiplyHigh(hash >>> 1, 2 * firstCells);
  }

  /** Returns the number of cells from a hash's first to its second. */
  public static long distance(long hash) {
    return ((hash >>> DISTANCE_SHIFT) & (REACH - 1)) + 1;
  }

  static boolean fits(Header header, Section section) {
    CuckooLayout layout = of(header, section);
    return !header.encoding().isBytes()
        && (section.parameter() == COMPLETE || section.parameter() == OVERFLOWED)
        && layout.firstCells > 0
        && section.length() == layout.cells() * layout.cellBytes();
  }
}
