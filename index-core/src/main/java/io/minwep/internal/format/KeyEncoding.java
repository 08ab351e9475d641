package io.minwep.internal.format;

import io.minwep.KeyType;
import java.nio.ByteBuffer;
import java.util.UUID;

/**
 * How each key type is stored.
 *
 * <p>An unsigned key is stored with its top bit flipped. Every stored key then compares as a signed
 * integer, the one comparison that all vector units have, and a kernel knows only the width. Of a
 * byte key the tree holds the {@linkplain ByteKeys#head head}, as a {@code u64}.
 */
public enum KeyEncoding {
  I64(KeyType.I64, 1, Long.BYTES, 0),
  U64(KeyType.U64, 2, Long.BYTES, Long.MIN_VALUE),
  I32(KeyType.I32, 3, Integer.BYTES, 0),
  U32(KeyType.U32, 4, Integer.BYTES, Integer.MIN_VALUE),
  IPV4(KeyType.IPV4, 5, Integer.BYTES, Integer.MIN_VALUE),
  STRING(KeyType.STRING, 6, Long.BYTES, Long.MIN_VALUE),
  HEX(KeyType.HEX, 7, Long.BYTES, Long.MIN_VALUE),
  UUID(KeyType.UUID, 8, Long.BYTES, Long.MIN_VALUE),
  IP(KeyType.IP, 9, Long.BYTES, Long.MIN_VALUE);

  private final KeyType type;
  private final int code;
  private final int bytes;
  private final long bias;

  KeyEncoding(KeyType type, int code, int bytes, long bias) {
    this.type = type;
    this.code = code;
    this.bytes = bytes;
    this.bias = bias;
  }

  public static KeyEncoding of(KeyType type) {
    return switch (type) {
      case I64 -> I64;
      case U64 -> U64;
      case I32 -> I32;
      case U32 -> U32;
      case IPV4 -> IPV4;
      case STRING -> STRING;
      case HEX -> HEX;
      case UUID -> UUID;
      case IP -> IP;
    };
  }

  public KeyType type() {
    return type;
  }

  /** Returns the number that names this type in the header. */
  int code() {
    return code;
  }

  /** Tells whether keys are bytes, and not integers. */
  public boolean isBytes() {
    return type.isBytes();
  }

  /**
   * Tells whether all keys have the same length, so that each has a successor and a predecessor.
   */
  public boolean hasOneLength() {
    return this != STRING && this != HEX;
  }

  /** Returns eight bytes that sort, unsigned, as an integer key does. */
  public byte[] toBytes(long key) {
    return ByteBuffer.allocate(Long.BYTES).putLong(encode(key) ^ Long.MIN_VALUE).array();
  }

  /** Undoes {@link #toBytes}. */
  public long fromBytes(byte[] key) {
    return decode(ByteKeys.head(key) ^ Long.MIN_VALUE);
  }

  /** Returns the width of a stored key. */
  public int bytes() {
    return bytes;
  }

  /** Returns the stored form of a key, sign-extended to 64 bits. */
  public long encode(long key) {
    return key + bias;
  }

  /** Undoes {@link #encode}. */
  public long decode(long stored) {
    return stored - bias;
  }

  /** Returns the stored form of the type's least key. */
  public long leastStored() {
    return ~greatestStored();
  }

  /** Returns the stored form of the type's greatest key, which also pads the tree. */
  public long greatestStored() {
    return bytes == Long.BYTES ? Long.MAX_VALUE : Integer.MAX_VALUE;
  }

  /** Converts raw bytes, read as a signed number of this width, to a key. */
  public long fromRaw(long signed) {
    return bias == Integer.MIN_VALUE ? Integer.toUnsignedLong((int) signed) : signed;
  }

  /** Tells whether the key is in the type's range. */
  public boolean holds(long key) {
    long stored = encode(key);
    return bytes == Long.BYTES || stored == (int) stored;
  }

  /** Orders any two values, whether or not the type holds them. */
  public int compare(long a, long b) {
    return bias == Long.MIN_VALUE ? Long.compareUnsigned(a, b) : Long.compare(a, b);
  }

  /** Formats a key: in decimal, or dotted for an address. */
  public String format(long key) {
    if (this == IPV4 && holds(key)) {
      return (key >>> 24) + "." + (key >>> 16 & 255) + "." + (key >>> 8 & 255) + "." + (key & 255);
    }
    return this == U64 ? Long.toUnsignedString(key) : Long.toString(key);
  }

  /** Describes the type's range for a message: "u32 holds 0 to 4294967295". */
  public String describeRange() {
    return "%s holds %s to %s"
        .formatted(this, format(decode(leastStored())), format(decode(greatestStored())));
  }

  @Override
  public String toString() {
    return type.toString();
  }
}
