package io.minwep.internal.search;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.ValueEncoding;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** Reads a column of strings, which {@link ColumnLayout} describes. */
record Strings(Numbers offsets, MemorySegment bytes) {
  static Strings at(MemorySegment start, long count) {
    Numbers offsets = Numbers.at(start, count + 1);
    return new Strings(offsets, start.asSlice(offsets.bytes().byteSize()));
  }

  byte[] get(long index) {
    byte[] string = new byte[length(index)];
    Reads.copy(bytes, offsets.get(index), string, 0, string.length);
    return string;
  }

  /** Orders a string against a key. */
  int compare(long index, Probe key) {
    return key.compare(bytes, offsets.get(index), 0, length(index));
  }

  private int length(long index) {
    long length = offsets.get(index + 1) - offsets.get(index);
    return (int) Objects.checkIndex(length, ValueEncoding.MAX_LENGTH + 1);
  }
}
