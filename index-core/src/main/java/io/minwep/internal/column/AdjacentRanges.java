package io.minwep.internal.column;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * Tells which ranges reach the next. Such a range holds every key whose floor is its start, so a
 * lookup need read neither its start nor its end.
 *
 * @param flags the section, if the file has one
 */
public record AdjacentRanges(@Nullable NumberColumn flags) {
  /** Finds the section of a file. */
  public static AdjacentRanges of(Region file, Header header) {
    Section section = header.section(Section.ADJACENT).orElse(null);
    return new AdjacentRanges(
        section == null ? null : NumberColumn.at(section.in(file), header.keys()));
  }

  /** Returns true if the range at a rank is known to end just before the next starts. */
  public boolean reachesNext(long rank) {
    return flags != null && flags.get(rank) != 0;
  }
}
