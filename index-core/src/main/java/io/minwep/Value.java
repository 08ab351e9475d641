package io.minwep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.internal.format.ByteKeys;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * An immutable integer, text or byte string that is stored with a key. It stays valid after its
 * index is closed.
 *
 * <pre>{@code
 * builder.add(42, Value.of("AU"));
 * index.get(42).map(Value::asText).orElse("unknown");
 * }</pre>
 */
public final class Value {
  private final ValueType type;

  /** An integer is kept as a number, so that a lookup allocates no array for it. */
  private final byte @Nullable [] bytes;

  private final long number;

  Value(ValueType type, byte[] bytes) {
    this.type = type;
    this.bytes = bytes;
    number = 0;
  }

  private Value(long number) {
    type = ValueType.INTEGER;
    bytes = null;
    this.number = number;
  }

  /** Returns an {@link ValueType#INTEGER}. */
  public static Value of(long number) {
    return new Value(number);
  }

  /**
   * Returns a {@link ValueType#TEXT}.
   *
   * @throws IllegalArgumentException if it holds half of a surrogate pair
   */
  public static Value of(String text) {
    byte[] bytes = ByteKeys.utf8(text);
    if (!ByteKeys.isUtf8(bytes)) {
      throw new IllegalArgumentException("the text holds half a surrogate pair; mend or remove it");
    }
    return new Value(ValueType.TEXT, bytes);
  }

  /** Returns a {@link ValueType#BYTES} value that holds a copy of the array. */
  public static Value of(byte[] bytes) {
    return new Value(ValueType.BYTES, bytes.clone());
  }

  /** Returns its type. */
  public ValueType type() {
    return type;
  }

  /**
   * Returns an integer, or the number that a text spells in decimal.
   *
   * @throws NumberFormatException for any other value
   */
  public long asLong() {
    return switch (type) {
      case INTEGER -> number;
      case TEXT -> Long.parseLong(asText());
      default -> throw new NumberFormatException("the value is bytes, not a number");
    };
  }

  /** Returns text as it is, an integer in decimal, and bytes as lower-case hex digits. */
  public String asText() {
    return switch (type) {
      case INTEGER -> Long.toString(asLong());
      case TEXT -> new String(bytes(), UTF_8);
      default -> HexFormat.of().formatHex(bytes());
    };
  }

  /** Returns a copy of bytes, text as UTF-8, and an integer as eight big-endian bytes. */
  public byte[] asBytes() {
    return bytes == null ? bytes() : bytes.clone();
  }

  @Override
  @SuppressWarnings("exports") // Callers do not need the annotation's module.
  public boolean equals(@Nullable Object other) {
    return other instanceof Value value
        && type == value.type
        && number == value.number
        && Arrays.equals(bytes, value.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes());
  }

  /** Returns {@link #asText}. */
  @Override
  public String toString() {
    return asText();
  }

  private byte[] bytes() {
    return bytes != null ? bytes : ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }
}
