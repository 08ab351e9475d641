package io.minwep.builder;

import static java.util.Objects.requireNonNull;

import io.minwep.BytesIndex;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.builder.internal.ingest.RowIngest;
import io.minwep.internal.Texts;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes the file of a {@link BytesIndex} from strings, hashes, UUIDs or IP addresses. Keys are
 * given in the same forms as for a lookup.
 *
 * <pre>{@code
 * BuildOptions options = BuildOptions.defaults().withValueType(ValueType.TEXT).withSorting(true);
 * try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, options)) {
 *   builder.add("fr", Value.of("France"));
 *   builder.add("de", Value.of("Germany"));
 *   builder.finish();
 * }
 * }</pre>
 *
 * <p>Keys are ordered as unsigned bytes. That is not the order of {@code String.compareTo} beyond
 * U+FFFF, or of {@code UUID.compareTo}. {@link SortedIndexBuilder} describes failures and
 * publishing.
 */
public final class BytesIndexBuilder extends SortedIndexBuilder {
  private final RowIngest rows;

  private BytesIndexBuilder(RowIngest rows) {
    super(rows);
    this.rows = rows;
  }

  /** Starts an index of {@code string} keys in which equal keys collapse. */
  public static BytesIndexBuilder create(Path path) throws IOException {
    return create(path, BuildOptions.defaults());
  }

  /**
   * Starts an index. Its folder must exist.
   *
   * @throws IllegalArgumentException if the key type is an integer type
   */
  public static BytesIndexBuilder create(Path path, BuildOptions options) throws IOException {
    KeyEncoding encoding = options.encoding(KeyType.STRING);
    return new BytesIndexBuilder(new RowIngest(path, options.settings(), encoding));
  }

  /**
   * Returns a small index of {@code string} keys in memory, such as a unit test needs. They may
   * come in any order.
   */
  public static BytesIndex inMemory(String... keys) {
    return inMemory(
        BuildOptions.defaults(),
        builder -> {
          for (String key : keys) {
            builder.add(key);
          }
        });
  }

  /**
   * As {@link #inMemory(String...)}, for any type of key, values or ranges. The index passes
   * through a temporary file, which is gone when this returns. It need not be closed.
   *
   * <pre>{@code
   * BytesIndexBuilder.inMemory(options.withKeyType(KeyType.IP), builder -> builder.add("::1"));
   * }</pre>
   *
   * @throws java.io.UncheckedIOException if that file cannot be written
   */
  public static BytesIndex inMemory(BuildOptions options, Contents<BytesIndexBuilder> contents) {
    KeyType type = options.encoding(KeyType.STRING).type();
    return (BytesIndex) buildCopy(BytesIndexBuilder.class, options.withKeyType(type), contents);
  }

  /** Adds a key to an index that has no values. */
  public void add(byte[] key) throws IOException {
    addRow(key, null, null);
  }

  /** As {@link #add(byte[])}. */
  public void add(ByteBuffer key) throws IOException {
    addRow(key, null, null);
  }

  /** As {@link #add(byte[])}. */
  public void add(String key) throws IOException {
    addRow(key, null, null);
  }

  /** As {@link #add(byte[])}. */
  public void add(UUID key) throws IOException {
    addRow(key, null, null);
  }

  /** As {@link #add(byte[])}. */
  public void add(InetAddress key) throws IOException {
    addRow(key, null, null);
  }

  /** Adds a key with a value of the {@linkplain BuildOptions#withValueType index's type}. */
  public void add(byte[] key, Value value) throws IOException {
    addRow(key, null, requireNonNull(value, "value"));
  }

  /** As {@link #add(byte[], Value)}. */
  public void add(ByteBuffer key, Value value) throws IOException {
    addRow(key, null, requireNonNull(value, "value"));
  }

  /** As {@link #add(byte[], Value)}. */
  public void add(String key, Value value) throws IOException {
    addRow(key, null, requireNonNull(value, "value"));
  }

  /** As {@link #add(byte[], Value)}. */
  public void add(UUID key, Value value) throws IOException {
    addRow(key, null, requireNonNull(value, "value"));
  }

  /** As {@link #add(byte[], Value)}. */
  public void add(InetAddress key, Value value) throws IOException {
    addRow(key, null, requireNonNull(value, "value"));
  }

  /**
   * Adds the keys {@code first} to {@code last}, inclusive; see {@link BuildOptions#withRanges}.
   */
  public void addRange(byte[] first, byte[] last) throws IOException {
    addRow(first, requireNonNull(last, "last"), null);
  }

  /** As {@link #addRange(byte[], byte[])}. */
  public void addRange(String first, String last) throws IOException {
    addRow(first, requireNonNull(last, "last"), null);
  }

  /** As {@link #addRange(byte[], byte[])}. */
  public void addRange(InetAddress first, InetAddress last) throws IOException {
    addRow(first, requireNonNull(last, "last"), null);
  }

  /** As {@link #addRange(byte[], byte[])}, with a value. */
  public void addRange(byte[] first, byte[] last, Value value) throws IOException {
    addRow(first, requireNonNull(last, "last"), requireNonNull(value, "value"));
  }

  /** As {@link #addRange(byte[], byte[])}, with a value. */
  public void addRange(String first, String last, Value value) throws IOException {
    addRow(first, requireNonNull(last, "last"), requireNonNull(value, "value"));
  }

  /** As {@link #addRange(byte[], byte[])}, with a value. */
  public void addRange(InetAddress first, InetAddress last, Value value) throws IOException {
    addRow(first, requireNonNull(last, "last"), requireNonNull(value, "value"));
  }

  private void addRow(Object key, @Nullable Object end, @Nullable Value value) throws IOException {
    rows.beginKey();
    rows.addRow(check(key), end == null ? null : check(end), value);
  }

  private byte[] check(Object key) {
    KeyEncoding type = rows.encoding();
    byte[] bytes;
    try {
      bytes = copy(key);
      ByteKeys.checkLength(type, bytes.length);
    } catch (IllegalArgumentException e) {
      String shown = key instanceof String text ? ": " + Texts.quote(text) : "";
      throw rows.reject(Reason.MALFORMED, "is malformed" + shown, String.valueOf(e.getMessage()));
    }
    if (bytes.length > ByteKeys.MAX_LENGTH) {
      throw rows.reject(
          Reason.OUT_OF_RANGE,
          "has " + bytes.length + " bytes, over the limit of " + ByteKeys.MAX_LENGTH,
          "remove it, or index a hash of each key");
    }
    if (type == KeyEncoding.STRING && !ByteKeys.isUtf8(bytes)) {
      throw rows.reject(
          Reason.MALFORMED,
          "is not valid Unicode: " + Texts.quote(ByteKeys.format(type, bytes)),
          "correct it, or store any bytes as hex keys");
    }
    return type == KeyEncoding.IP ? Addresses.widen(bytes) : bytes;
  }

  private byte[] copy(Object key) {
    if (key instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (key instanceof String text) {
      return ByteKeys.of(rows.encoding(), text);
    }
    if (key instanceof UUID uuid) {
      return ByteKeys.of(rows.encoding(), uuid);
    }
    if (key instanceof InetAddress address) {
      return ByteKeys.of(rows.encoding(), address);
    }
    ByteBuffer buffer = (ByteBuffer) requireNonNull(key);
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }
}
