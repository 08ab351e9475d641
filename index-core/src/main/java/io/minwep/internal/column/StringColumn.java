package io.minwep.internal.column;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.memory.Region;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a byte string for each rank, from the columns that {@link ColumnLayout} describes.
 *
 * @param entries the number of each rank's string, if the strings are a dictionary
 * @param offsets where each string starts, and where the last ends
 * @param bytes the strings, followed by padding
 */
public record StringColumn(@Nullable NumberColumn entries, NumberColumn offsets, Region bytes) {
  /** Reads a section that is laid out as one of the {@link ValueEncoding.Form}s. */
  public static StringColumn at(Region section, boolean dictionary, long keys) {
    NumberColumn entries = dictionary ? NumberColumn.at(section.slice(Long.BYTES), keys) : null;
    Region strings =
        entries == null ? section : section.slice(Long.BYTES + entries.bytes().length());
    NumberColumn offsets = NumberColumn.at(strings, (dictionary ? section.getLong(0) : keys) + 1);
    return new StringColumn(entries, offsets, strings.slice(offsets.bytes().length()));
  }

  /** Returns a copy of a rank's string. */
  public byte[] get(long rank) {
    long entry = entry(rank);
    return bytes.getBytes(offsets.get(entry), lengthOfEntry(entry));
  }

  /** Returns the length of a rank's string, and copies it into an array if it fits there. */
  public int copy(long rank, byte[] into, int offset) {
    long entry = entry(rank);
    int length = lengthOfEntry(entry);
    if (length <= into.length - offset) {
      bytes.copyTo(offsets.get(entry), into, offset, length);
    }
    return length;
  }

  /** Returns where a rank's string starts in {@link #bytes}. */
  public long offset(long rank) {
    return offsets.get(entry(rank));
  }

  public int length(long rank) {
    return lengthOfEntry(entry(rank));
  }

  private long entry(long rank) {
    return entries == null ? rank : entries.get(rank);
  }

  private int lengthOfEntry(long entry) {
    long length = offsets.get(entry + 1) - offsets.get(entry);
    return (int) Objects.checkIndex(length, ValueEncoding.MAX_LENGTH + 1);
  }
}
