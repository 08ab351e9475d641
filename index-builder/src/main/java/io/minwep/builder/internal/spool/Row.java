package io.minwep.builder.internal.spool;

import java.io.IOException;
import java.util.Arrays;

/**
 * An entry on its way into an index. An integer key or value is eight big-endian bytes.
 *
 * @param key the key, or the start of a range
 * @param endIfRange the last key of a range that holds several, or else {@link #NOTHING}
 * @param value the value, or {@link #NOTHING}
 * @param position the position that error messages report
 * @param sequence the order in which ranges were added, where that decides overlaps; otherwise 0
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are neither compared with equals nor modified.
public record Row(byte[] key, byte[] endIfRange, byte[] value, long position, long sequence) {
  /** An empty array. */
  @SuppressWarnings("MutablePublicArray")
  public static final byte[] NOTHING = {};

  /** Creates a row without a sequence number. */
  public Row(byte[] key, byte[] endIfRange, byte[] value, long position) {
    this(key, endIfRange, value, position, 0);
  }

  /** Reads what {@link #writeTo} wrote. */
  public static Row read(Spool.Reader in) throws IOException {
    return new Row(
        in.nextString(), in.nextString(), in.nextString(), in.nextVarLong(), in.nextVarLong());
  }

  /** Returns the last key that the row holds. */
  public byte[] end() {
    return endIfRange.length == 0 ? key : endIfRange;
  }

  /** Returns a copy that covers the keys {@code first} to {@code last}, inclusive. */
  public Row withRange(byte[] first, byte[] last) {
    return new Row(first, Arrays.equals(first, last) ? NOTHING : last, value, position, sequence);
  }

  /** Returns a copy with another sequence number. */
  public Row withSequence(long number) {
    return new Row(key, endIfRange, value, position, number);
  }

  /** Orders rows by their keys. */
  public int compareKey(Row other) {
    return Arrays.compareUnsigned(key, other.key);
  }

  /** Orders rows by their keys, then the longer range first, so that identical ranges meet. */
  public int compareRange(Row other) {
    int order = compareKey(other);
    return order != 0 ? order : Arrays.compareUnsigned(other.endIfRange, endIfRange);
  }

  /** Appends the row to a spool. */
  public void writeTo(Spool out) throws IOException {
    out.putString(key);
    out.putString(endIfRange);
    out.putString(value);
    out.putVarLong(position);
    out.putVarLong(sequence);
  }

  /** Returns the total length of the three arrays. */
  public int contentBytes() {
    return key.length + endIfRange.length + value.length;
  }
}
