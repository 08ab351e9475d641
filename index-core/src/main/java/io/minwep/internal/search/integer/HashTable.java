package io.minwep.internal.search.integer;

import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * Reads the section that {@link HashLayout} describes.
 *
 * @param layout the layout
 * @param cells the section, which starts with the cells
 * @param pilots the pilots
 */
public record HashTable(HashLayout layout, Region cells, Region pilots) {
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
}
