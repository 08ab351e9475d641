package io.minwep.internal.column;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.search.bytes.SearchKey;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** Reads a column of strings, which {@link ColumnLayout} describes. */
public record StringColumn(NumberColumn offsets, MemorySegment bytes) {
  public static StringColumn at(MemorySegment start, long count) {
    NumberColumn offsets = NumberColumn.at(start, count + 1);
    return new StringColumn(offsets, start.asSlice(offsets.bytes().byteSize()));
  }

  public byte[] get(long index) {
    byte[] string = new byte[length(index)];
    BranchFree.copy(bytes, offsets.get(index), string, 0, string.length);
    return string;
  }

  /** Orders a string against a key. */
  public int compare(long index, SearchKey key) {
    return key.compare(bytes, offsets.get(index), 0, length(index));
  }

  private int length(long index) {
    long length = offsets.get(index + 1) - offsets.get(index);
    return (int) Objects.checkIndex(length, ValueEncoding.MAX_LENGTH + 1);
  }
}
