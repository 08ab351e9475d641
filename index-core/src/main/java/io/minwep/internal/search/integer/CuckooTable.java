package io.minwep.internal.search.integer;

import static io.minwep.internal.search.kernel.BranchFree.matchHalves;
import static io.minwep.internal.search.kernel.BranchFree.negativeIfEqual;

import io.minwep.internal.format.CuckooLayout;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/**
 * Reads the section that {@link CuckooLayout} describes. No offset depends on what is read, so a
 * damaged section can only give wrong answers.
 *
 * <p>Within the cache, a probe compares all four entries without a branch. Beyond it, every
 * instruction that waits for memory keeps the next lookup from starting, and that costs more than a
 * mispredicted branch. A lazy probe has only one waiting comparison for each entry. The processor
 * guesses that they fail, and so still fetches both cells at once. Keys of 32 bits gain nothing by
 * it, as a cell of them is compared as one word.
 *
 * @param layout the layout
 * @param cells the section
 * @param overflowed whether any cell has overflowed
 * @param lazy whether a probe for a key of 64 bits stops at the entry that matches
 */
record CuckooTable(CuckooLayout layout, Region cells, boolean overflowed, boolean lazy)
    implements IntegerTable {
  /** About what a processor's last cache holds. */
  private static final long LAST_CACHE_BYTES = 32 << 20;

  static CuckooTable of(Region file, Header header, Section section) {
    CuckooLayout layout = CuckooLayout.of(header, section);
    return new CuckooTable(
        layout,
        section.in(file),
        section.parameter() == CuckooLayout.OVERFLOWED,
        layout.entryBytes() == Long.BYTES && section.length() > LAST_CACHE_BYTES);
  }

  @Override
  public int probe(long key) {
    long hash = HashLayout.hash(key);
    long first = firstCell(hash);
    long second = secondCell(hash, first);
    return lazy ? probeLazily(first, second, key) : probeCells(first, second, key);
  }

  @Override
  public boolean locatesSlowly() {
    return false;
  }

  @Override
  public int prefetchLocation(long hash) {
    return 0;
  }

  /** The check never fails, but from its result C2 can tell that every read is within bounds. */
  @Override
  public long firstCell(long hash) {
    return Objects.checkIndex(layout.firstCell(hash), layout.firstCells()) * layout.cellBytes();
  }

  @Override
  public long secondCell(long hash, long first) {
    return first + CuckooLayout.distance(hash) * layout.cellBytes();
  }

  @Override
  public int prefetchCells(long first, long second) {
    return (int) (cells.getLong(first) + cells.getLong(second));
  }

  @Override
  public int probeCells(long first, long second, long key) {
    return layout.entryBytes() == Long.BYTES
        ? probeLongs(first, second, key)
        : probeInts(first, second, key);
  }

  private int probeLazily(long first, long second, long key) {
    long a = cells.getLong(first);
    long b = cells.getLong(first + Long.BYTES);
    if (a == key
        || b == key
        || cells.getLong(second) == key
        || cells.getLong(second + Long.BYTES) == key) {
      return PRESENT;
    }
    return overflowed && a > b ? UNKNOWN : ABSENT;
  }

  private int probeLongs(long first, long second, long key) {
    long a = cells.getLong(first);
    long b = cells.getLong(first + Long.BYTES);
    long match =
        negativeIfEqual(a, key)
            | negativeIfEqual(b, key)
            | negativeIfEqual(cells.getLong(second), key)
            | negativeIfEqual(cells.getLong(second + Long.BYTES), key);
    return overflowed && a > b ? UNKNOWN : (int) (match >>> 63);
  }

  private int probeInts(long first, long second, long key) {
    if (key != (int) key) {
      return ABSENT;
    }
    long pair = cells.getLong(first);
    long match = matchHalves(pair, (int) key) | matchHalves(cells.getLong(second), (int) key);
    return overflowed && (int) pair > (int) (pair >> Integer.SIZE)
        ? UNKNOWN
        : (int) ((match | match << Integer.SIZE) >>> 63);
  }
}
