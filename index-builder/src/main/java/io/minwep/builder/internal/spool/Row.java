package io.minwep.builder.internal.spool;

import java.io.IOException;
import java.util.Arrays;

/**
 * An entry on its way into an index. An integer key or value is eight big-endian bytes.
 *
 * @param key the key, or the start of a range
 * @param beyond the last key of a range that holds several, or else {@link #NOTHING}
 * @param value the value, or {@link #NOTHING}
 * @param position what messages call the entry
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared whole, and nor changed.
public record Row(byte[] key, byte[] beyond, byte[] value, long position) {
  /** No bytes. */
  @SuppressWarnings("MutablePublicArray")
  public static final byte[] NOTHING = {};

  /** Reads what {@link #writeTo} wrote. */
  public static Row read(Spool.Reader in) throws IOException {
    return new Row(in.nextString(), in.nextString(), in.nextString(), in.nextCount());
  }

  /** Returns the last key that the row holds. */
  public byte[] end() {
    return beyond.length == 0 ? key : beyond;
  }

  /** Orders rows by their keys. */
  public int compareKey(Row other) {
    return Arrays.compareUnsigned(key, other.key);
  }

  /** Appends the row to a spool. */
  public void writeTo(Spool out) throws IOException {
    out.putString(key);
    out.putString(beyond);
    out.putString(value);
    out.putCount(position);
  }

  /** Returns the total length of the three arrays. */
  public int contentBytes() {
    return key.length + beyond.length + value.length;
  }
}
