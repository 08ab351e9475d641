package io.minwep.builder.interop;

import io.minwep.builder.IndexBuilder;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import net.openhft.chronicle.bytes.Bytes;

/**
 * Feeds a builder from Chronicle's {@code Bytes}.
 *
 * <pre>{@code
 * ChronicleKeys.addAll(builder, bytes);
 * builder.finish();
 * }</pre>
 */
@SuppressWarnings("exports") // A caller already requires the optional library.
public final class ChronicleKeys {
  private ChronicleKeys() {}

  /**
   * Reads and adds all the keys that remain. They are bare, as {@code writeLong} or, for a 32-bit
   * type, {@code writeInt} leaves them. After a refused key, the read position is just past it.
   *
   * @throws IllegalArgumentException if the bytes end within a key; none is then added
   */
  public static void addAll(IndexBuilder builder, Bytes<?> keys) throws IOException {
    KeyEncoding type = KeyEncoding.of(builder.keyType());
    int width = type.bytes();
    if (keys.readRemaining() % width != 0) {
      throw new IllegalArgumentException(
          "%s keys take %s bytes each, and %s remain; check the type and the read limit"
              .formatted(type, width, keys.readRemaining()));
    }
    while (keys.readRemaining() > 0) {
      builder.add(type.fromRaw(width == Long.BYTES ? keys.readLong() : keys.readInt()));
    }
  }
}
