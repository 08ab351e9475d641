package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.IndexFormatException;
import io.minwep.Placement;
import io.minwep.Profile;
import io.minwep.ValueType;
import io.minwep.internal.column.Values;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Metadata;
import io.minwep.internal.memory.NumaLocal;
import io.minwep.internal.memory.Topology.Node;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open data behind an index: one file, or a folder of shards. */
public abstract sealed class Store implements AutoCloseable permits FileStore, ShardedStore {
  private final String source;
  private final KeyEncoding encoding;
  private final ValueType valueType;
  private final NumaLocal<IntegerSearch> integerSearch;
  private final NumaLocal<BytesSearch> bytesSearch;
  private final NumaLocal<Decoder> keyDecoder;
  private final NumaLocal<Decoder> endDecoder;
  private final NumaLocal<Values> values;

  private volatile boolean closed;
  private volatile boolean owned;

  Store(
      String source,
      KeyEncoding encoding,
      ValueType valueType,
      List<Readers> replicas,
      List<Node> nodes) {
    this.source = source;
    this.encoding = encoding;
    this.valueType = valueType;
    integerSearch = select(replicas, Readers::integers, nodes);
    bytesSearch = select(replicas, Readers::bytes, nodes);
    keyDecoder = select(replicas, Readers::keys, nodes);
    endDecoder = select(replicas, Readers::ends, nodes);
    values = select(replicas, Readers::values, nodes);
  }

  /** Opens a file or a folder. */
  public static Store open(Path path, OpenOptions options, KeyKind kind) throws IOException {
    if (Files.isDirectory(path)) {
      return ShardedStore.openFolder(path, options, kind);
    }
    if (options.shards() != null && !options.shards().equals(Set.of(0))) {
      throw new FileSystemException(
          path.toString(), null, "this is one file, which is shard 0; choose no other shards");
    }
    return FileStore.openFile(
        path, options, header -> kind.check(path.toString(), header.encoding()));
  }

  /** Copies a stream, or opens {@link ExternalMemory}. */
  public static Store open(InputStream in, OpenOptions options, KeyKind kind) throws IOException {
    return read(
        in instanceof ExternalMemory memory ? memory.source() : "a stream", in, options, kind);
  }

  /** Copies a resource. */
  public static Store openResource(Class<?> owner, String name, OpenOptions options, KeyKind kind)
      throws IOException {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(
            name
                + ": no such resource beside "
                + owner.getName()
                + "; check the name, which is absolute only if it starts with /"
                + (owner.getModule().isNamed()
                    ? ", and open its package to the module io.minwep"
                    : ""));
      }
      return read(name, in, options, kind);
    }
  }

  private static Store read(String source, InputStream in, OpenOptions options, KeyKind kind)
      throws IOException {
    return FileStore.read(source, in, options, header -> kind.check(source, header.encoding()));
  }

  /** Returns the path or other name that messages use. */
  public final String source() {
    return source;
  }

  /** Returns the type of the keys. */
  public final KeyEncoding encoding() {
    return encoding;
  }

  /** Returns the type of the values. */
  public final ValueType valueType() {
    return valueType;
  }

  /** Returns the number of keys. */
  public abstract long size();

  /** Tells whether the keys start ranges. */
  public abstract boolean hasRanges();

  /** Returns the profile that it was built with. */
  public abstract Profile profile();

  /** Returns the user's metadata. */
  public abstract Metadata metadata();

  /** Returns the number of shards, open or not. */
  public abstract int shardCount();

  /** Returns the shard that owns an integer key. */
  public abstract int shardOf(long key);

  /** Returns the shard that owns a byte key. */
  public abstract int shardOf(byte[] key, int length);

  /** Returns the placement that was granted. */
  public abstract Choice<Placement> placement();

  /** Returns the advice that was taken. */
  public abstract Choice<Access> access();

  /** Returns the search of integer keys, which is unusable if the keys are bytes. */
  public final NumaLocal<IntegerSearch> integerSearch() {
    return integerSearch;
  }

  /** Returns the search of byte keys, which is unusable if the keys are integers. */
  public final NumaLocal<BytesSearch> bytesSearch() {
    return bytesSearch;
  }

  /** Returns the decoder of keys. */
  public final NumaLocal<Decoder> keyDecoder() {
    return keyDecoder;
  }

  /** Returns the decoder of last keys, which is usable only for ranges of byte keys. */
  public final NumaLocal<Decoder> endDecoder() {
    return endDecoder;
  }

  /** Returns the reader of values. */
  public final NumaLocal<Values> values() {
    return values;
  }

  /** Checks every byte against its checksum. */
  public abstract void verify() throws IOException;

  /** Throws {@link IllegalStateException} if the store is closed. */
  public final void checkOpen() {
    if (closed) {
      throw closedException();
    }
  }

  /** Translates what a reader threw into the exception for a closed or a damaged index. */
  public final RuntimeException explain(RuntimeException failure) {
    if (failure instanceof IllegalStateException) {
      return closedException();
    }
    IOException damage = badOffset(source, failure);
    return new UncheckedIOException(damage.getMessage(), damage);
  }

  /** Makes {@link #close} do nothing, and returns the only way left to close the store. */
  final Runnable takeOwnership() {
    owned = true;
    return this::closeNow;
  }

  @Override
  public final void close() {
    if (!owned) {
      closeNow();
    }
  }

  private synchronized void closeNow() {
    if (!closed) {
      closed = true;
      Stream.of(integerSearch, bytesSearch, keyDecoder, endDecoder, values)
          .forEach(NumaLocal::close);
      release();
    }
  }

  /** Frees the memory. Runs once, after new lookups have been stopped. */
  abstract void release();

  static IndexFormatException badOffset(String source, RuntimeException cause) {
    IndexFormatException damage =
        new IndexFormatException(
            source, FormatViolation.damaged("an offset in it leads outside its section").problem());
    damage.initCause(cause);
    return damage;
  }

  private static <T> NumaLocal<T> select(
      List<Readers> replicas, Function<Readers, @Nullable T> reader, List<Node> nodes) {
    return new NumaLocal<>(replicas.stream().map(reader).filter(Objects::nonNull).toList(), nodes);
  }

  private IllegalStateException closedException() {
    return new IllegalStateException(source + ": the index is closed");
  }
}
