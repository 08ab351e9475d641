package io.minwep.internal.column;

import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * Reads a byte string for each rank, from a column of strings or from a dictionary.
 *
 * @param entries the number of each rank's string, if this is a dictionary
 * @param strings the strings
 */
public record StringTable(@Nullable NumberColumn entries, StringColumn strings) {
  /** Reads a section that is laid out as one of the {@link ValueEncoding.Form}s. */
  public static StringTable at(Region section, boolean dictionary, long keys) {
    if (!dictionary) {
      return new StringTable(null, StringColumn.at(section, keys));
    }
    NumberColumn entries = NumberColumn.at(section.slice(Long.BYTES), keys);
    return new StringTable(
        entries,
        StringColumn.at(section.slice(Long.BYTES + entries.bytes().length()), section.getLong(0)));
  }

  /** Returns a copy of a rank's string. */
  public byte[] get(long rank) {
    return strings.get(entry(rank));
  }

  /** Copies a rank's string as {@link StringColumn#copy} does. */
  public int copy(long rank, byte[] into, int offset) {
    return strings.copy(entry(rank), into, offset);
  }

  /** Returns where a rank's string starts in {@link #bytes}. */
  public long offset(long rank) {
    return strings.offsets().get(entry(rank));
  }

  /** Returns the bytes of all the strings. */
  public Region bytes() {
    return strings.bytes();
  }

  private long entry(long rank) {
    return entries == null ? rank : entries.get(rank);
  }
}
