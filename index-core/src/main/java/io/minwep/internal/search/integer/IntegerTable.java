package io.minwep.internal.search.integer;

import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * A hash table that answers {@code contains}. Keys are in their stored form, and a hash is {@link
 * HashLayout#hash(long)} of its key.
 *
 * <p>A single lookup calls {@link #probe}. A batch calls the methods after it, each for many keys.
 */
interface IntegerTable {
  int ABSENT = 0;
  int PRESENT = 1;

  /** The key may have been left out of the table, so the ordered search must answer. */
  int UNKNOWN = -1;

  /** Returns a file's table of integers, or null if it has none. */
  static @Nullable IntegerTable of(Region file, Header header) {
    if (header.encoding().isBytes()) {
      return null;
    }
    Section cuckoo = header.section(Section.CUCKOO).orElse(null);
    if (cuckoo != null) {
      return CuckooTable.of(file, header, cuckoo);
    }
    HashTable pilots = HashTable.of(file, header);
    return pilots == null ? null : new PilotTable(pilots);
  }

  /** Returns {@link #ABSENT}, {@link #PRESENT} or {@link #UNKNOWN}. */
  int probe(long key);

  /** Tells whether {@link #firstCell} itself is likely to miss the cache. */
  boolean locatesSlowly();

  /** Reads early what {@link #firstCell} will read. */
  int prefetchLocation(long hash);

  /** Returns the offset of the first cell that may hold a hash's key. */
  long firstCell(long hash);

  /** Returns the offset of the second, or whatever else the methods below need to know. */
  long secondCell(long hash, long first);

  /** Reads early what {@link #probeCells} will read. */
  int prefetchCells(long first, long second);

  /** As {@link #probe}, for cells that are in the cache by now. */
  int probeCells(long first, long second, long key);
}
