package io.minwep.internal.search.integer;

import static io.minwep.internal.search.kernel.BranchFree.negativeIfEqual;

import io.minwep.internal.format.HashLayout;
import io.minwep.internal.memory.ArrayReader;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.search.kernel.BranchFree;

/**
 * Reads integer keys from a {@link HashTable}. Only files of earlier releases keep them there.
 *
 * @param table the section
 */
record PilotTable(HashTable table) implements IntegerTable {
  private static final ArrayReader LONG_CELL =
      Platform.CURRENT.arrayReader(HashLayout.CELL_ENTRIES, Long.BYTES);
  private static final long TOP_BITS = 1L << 63 | 1L << 31;

  @Override
  public int probe(long key) {
    long hash = HashLayout.hash(key);
    int pilot = table.pilot(hash);
    return probeCells(table.cell(hash, pilot), pilot, key);
  }

  @Override
  public boolean locatesSlowly() {
    return table.pilots().length() > Tree.CACHE_BYTES;
  }

  @Override
  public int prefetchLocation(long hash) {
    return table.pilot(hash);
  }

  @Override
  public long firstCell(long hash) {
    return table.cell(hash, table.pilot(hash));
  }

  /** A key has only one cell, so this returns its pilot. */
  @Override
  public long secondCell(long hash, long first) {
    return table.pilot(hash);
  }

  @Override
  public int prefetchCells(long cell, long pilot) {
    return (int) table.cells().getLong(cell);
  }

  @Override
  public int probeCells(long cell, long pilot, long key) {
    return pilot == HashLayout.NO_PILOT ? UNKNOWN : search(cell, key);
  }

  private int search(long cell, long key) {
    if (table.layout().entryBytes() == Long.BYTES) {
      long match =
          negativeIfEqual(LONG_CELL.getLong(table.cells(), cell, 0), key)
              | negativeIfEqual(LONG_CELL.getLong(table.cells(), cell, 1), key);
      return (int) (match >>> 63);
    }
    long match = BranchFree.matchHalves(table.cells().getLong(cell), (int) key) & TOP_BITS;
    return key == (int) key ? (int) ((match | match << Integer.SIZE) >>> 63) : ABSENT;
  }
}
