package io.minwep.internal.column;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/**
 * Reads a column of byte strings, which {@link ColumnLayout} describes.
 *
 * @param offsets where each string starts, and where the last ends
 * @param bytes the strings, followed by padding
 */
public record StringColumn(NumberColumn offsets, Region bytes) {
  /** Reads the column at the start of a region. */
  public static StringColumn at(Region start, long count) {
    NumberColumn offsets = NumberColumn.at(start, count + 1);
    return new StringColumn(offsets, start.slice(offsets.bytes().length()));
  }

  /** Returns a copy of a string. */
  public byte[] get(long index) {
    return bytes.getBytes(offsets.get(index), length(index));
  }

  /** Returns the length of a string. */
  public int length(long index) {
    long length = offsets.get(index + 1) - offsets.get(index);
    return (int) Objects.checkIndex(length, ValueEncoding.MAX_LENGTH + 1);
  }

  /** Returns the length of a string, and copies it into an array if it fits there. */
  public int copy(long index, byte[] into, int offset) {
    int length = length(index);
    if (length <= into.length - offset) {
      bytes.copyTo(offsets.get(index), into, offset, length);
    }
    return length;
  }
}
