package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams integer keys into the file of an {@link io.minwep.Index}.
 *
 * <pre>{@code
 * try (IndexBuilder builder = IndexBuilder.create(path)) {
 *   for (long key : sortedKeys) {
 *     builder.add(key);
 *   }
 *   builder.finish();
 * }
 * }</pre>
 *
 * <p>{@link SortedIndexBuilder} describes order, failures and publishing.
 */
public final class IndexBuilder extends SortedIndexBuilder {
  private IndexBuilder(Load load) {
    super(load);
  }

  /** Starts an index of {@code i64} keys in which equal keys collapse. */
  public static IndexBuilder create(Path path) throws IOException {
    return create(path, BuildOptions.defaults());
  }

  /**
   * Starts an index. Its folder must exist.
   *
   * @throws IllegalArgumentException if the type of key is not an integer
   */
  public static IndexBuilder create(Path path, BuildOptions options) throws IOException {
    Settings settings = options.settings();
    KeyEncoding encoding = settings.encoding(KeyType.I64);
    return new IndexBuilder(
        settings.needsRows()
            ? new RowLoad(path, settings, encoding)
            : new KeyLoad(path, settings, encoding));
  }

  /** Adds a key to an index that has no values. */
  public void add(long key) throws IOException {
    count();
    checkRange(key);
    switch (load) {
      case KeyLoad keys -> keys.add(key);
      case RowLoad rows -> rows.add(load.encoding.toBytes(key), null, null);
    }
  }

  /** Adds the keys {@code from <= i < to} as {@link #add(long)} would in turn, and faster. */
  public void add(long[] keys, int from, int to) throws IOException {
    Objects.checkFromToIndex(from, to, keys.length);
    load.checkOpen();
    for (int i = from; i < to; ) {
      add(keys[i++]);
      i += load instanceof KeyLoad plain ? plain.addWhilePlain(keys, i, to) : 0;
    }
  }

  /** Adds a key with a value of the {@linkplain BuildOptions#withValueType index's type}. */
  public void add(long key, Value value) throws IOException {
    addRow(key, null, Objects.requireNonNull(value, "value"));
  }

  /**
   * Adds the keys {@code first} to {@code last}, inclusive; see {@link BuildOptions#withRanges}.
   */
  public void addRange(long first, long last) throws IOException {
    addRow(first, last, null);
  }

  /** As {@link #addRange(long, long)}, with a value. */
  public void addRange(long first, long last, Value value) throws IOException {
    addRow(first, last, Objects.requireNonNull(value, "value"));
  }

  private void addRow(long key, @Nullable Long end, @Nullable Value value) throws IOException {
    count();
    if (!(load instanceof RowLoad rows)) {
      throw new IllegalStateException(
          load.path + ": to add values or ranges, build withValueType or withRanges");
    }
    checkRange(key);
    checkRange(end == null ? key : end);
    rows.add(load.encoding.toBytes(key), end == null ? null : load.encoding.toBytes(end), value);
  }

  private void checkRange(long key) {
    if (!load.encoding.holds(key)) {
      String after = load instanceof KeyLoad keys && size() > 0 ? " follows " + keys.last() : "";
      throw load.reject(
          Reason.OUT_OF_RANGE,
          "is out of range: " + key + after + ", and " + load.encoding.describeRange(),
          "choose a type that holds it");
    }
  }
}
