package io.minwep.internal.search.integer;

import static io.minwep.internal.search.kernel.BranchFree.negativeIfEqual;

import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.ArrayReader;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;
import org.jspecify.annotations.Nullable;

/**
 * Reads the section that {@link HashLayout} describes.
 *
 * @param layout the layout
 * @param cells the section, which starts with the cells
 * @param pilots the pilots
 */
public record HashTable(HashLayout layout, Region cells, Region pilots) {
  private static final ArrayReader LONG_CELL =
      Platform.CURRENT.arrayReader(HashLayout.CELL_ENTRIES, Long.BYTES);
  private static final long TOP_BITS = 1L << 63 | 1L << 31;

  /** Returns a file's table, or null if it has none. */
  public static @Nullable HashTable of(Region file, Header header) {
    Section section = header.section(Section.HASH).orElse(null);
    if (section == null) {
      return null;
    }
    HashLayout layout = HashLayout.of(section);
    Region bytes = section.in(file);
    return new HashTable(layout, bytes, bytes.slice(layout.pilotsOffset()));
  }

  /** Returns the pilot of a hash's bucket, which may be {@link HashLayout#NO_PILOT}. */
  public int pilot(long hash) {
    return Byte.toUnsignedInt(pilots.getByte(layout.bucket(hash)));
  }

  /** Returns the offset of a hash's cell. */
  public long cell(long hash, int pilot) {
    return (layout.part(hash) * HashLayout.CELLS + HashLayout.cellInPart(hash, pilot))
        * ((long) HashLayout.CELL_ENTRIES * layout.entryBytes());
  }

  /** Tells whether a cell holds a stored integer key. */
  boolean holds(long cell, long key) {
    if (layout.entryBytes() == Long.BYTES) {
      return (negativeIfEqual(LONG_CELL.getLong(cells, cell, 0), key)
              | negativeIfEqual(LONG_CELL.getLong(cells, cell, 1), key))
          < 0;
    }
    return key == (int) key
        && (BranchFree.matchHalves(cells.getLong(cell), (int) key) & TOP_BITS) != 0;
  }
}
