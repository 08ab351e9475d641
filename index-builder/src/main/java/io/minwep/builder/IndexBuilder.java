package io.minwep.builder;

import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.builder.internal.ingest.Ingest;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Writes the file of an {@link Index} from a stream of integer keys.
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
  private IndexBuilder(Ingest ingest) {
    super(ingest);
  }

  /** Starts an index of {@code i64} keys in which equal keys collapse. */
  public static IndexBuilder create(Path path) throws IOException {
    return create(path, BuildOptions.defaults());
  }

  /**
   * Starts an index. Its folder must exist.
   *
   * @throws IllegalArgumentException if the key type is not an integer type
   */
  public static IndexBuilder create(Path path, BuildOptions options) throws IOException {
    KeyEncoding encoding = options.encoding(KeyType.I64);
    return new IndexBuilder(Ingest.forIntegers(path, options.settings(), encoding));
  }

  /**
   * Returns a small index of {@code i64} keys in memory, such as a unit test needs. They may come
   * in any order.
   */
  public static Index inMemory(long... keys) {
    return inMemory(BuildOptions.defaults(), builder -> builder.add(keys, 0, keys.length));
  }

  /**
   * As {@link #inMemory(long...)}, for any type of key, values or ranges. The index passes through
   * a temporary file, which is gone when this returns. It need not be closed.
   *
   * <pre>{@code
   * IndexBuilder.inMemory(options.withRanges(true), builder -> builder.addRange(10, 19));
   * }</pre>
   *
   * @throws java.io.UncheckedIOException if that file cannot be written
   */
  public static Index inMemory(BuildOptions options, Contents<IndexBuilder> contents) {
    KeyType type = options.encoding(KeyType.I64).type();
    return (Index) buildCopy(IndexBuilder.class, options.withKeyType(type), contents);
  }

  /** Adds a key to an index that has no values. */
  public void add(long key) throws IOException {
    ingest.add(key);
  }

  /** Adds {@code keys[from]} up to but excluding {@code keys[to]}, faster than one at a time. */
  public void add(long[] keys, int from, int to) throws IOException {
    Objects.checkFromToIndex(from, to, keys.length);
    ingest.addAll(keys, from, to);
  }

  /** Adds a key with a value of the {@linkplain BuildOptions#withValueType index's type}. */
  public void add(long key, Value value) throws IOException {
    ingest.add(key, null, Objects.requireNonNull(value, "value"));
  }

  /**
   * Adds the keys {@code first} to {@code last}, inclusive; see {@link BuildOptions#withRanges}.
   */
  public void addRange(long first, long last) throws IOException {
    ingest.add(first, last, null);
  }

  /** As {@link #addRange(long, long)}, with a value. */
  public void addRange(long first, long last, Value value) throws IOException {
    ingest.add(first, last, Objects.requireNonNull(value, "value"));
  }
}
