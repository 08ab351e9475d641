package io.minwep;

import io.minwep.internal.column.RangeEnds;
import io.minwep.internal.column.Values;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.memory.NumaLocal;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What an index reads, whatever its keys: one file, or a folder of them. */
abstract sealed class Store permits Image, Shards {
  /** Makes an index of a store. */
  interface Wrapper<T> {
    T wrap(Store store) throws IOException;
  }

  final String source;
  final KeyEncoding encoding;
  final ValueType valueType;
  private final List<NumaLocal<?>> readers = new ArrayList<>();
  private volatile boolean closed;

  Store(String source, KeyEncoding encoding, ValueType valueType) {
    this.source = source;
    this.encoding = encoding;
    this.valueType = valueType;
  }

  static <T> T open(Path path, IndexOptions options, Wrapper<T> wrapper) throws IOException {
    if (Files.isDirectory(path)) {
      return Shards.openFolder(path, options, wrapper);
    }
    if (options.shards != null && !options.shards.equals(Set.of(0))) {
      throw new FileSystemException(
          path.toString(), null, "this is one file, which is shard 0; choose no other shards");
    }
    return Image.openFile(path, options, wrapper);
  }

  abstract long size();

  abstract boolean hasRanges();

  abstract Choice<Placement> placement();

  abstract Choice<Access> access();

  /** Only a wrapper may ask for this and the next three, and only for its own kind of key. */
  abstract NumaLocal<IntegerSearch> search();

  abstract NumaLocal<BytesSearch> bytesSearch();

  abstract NumaLocal<Values> values();

  abstract NumaLocal<RangeEnds> ends();

  abstract void verify() throws IOException;

  abstract void release();

  /** Has a reader closed with the store. */
  final <T> NumaLocal<T> own(NumaLocal<T> reader) {
    readers.add(reader);
    return reader;
  }

  /** Says why a program that uses another store could not use this one instead, if so. */
  final Optional<String> differenceInKind(Store other) {
    if (encoding != other.encoding) {
      return Optional.of("its keys are " + encoding + ", and were " + other.encoding);
    }
    return valueType == other.valueType
        ? Optional.empty()
        : Optional.of("its values are " + valueType + ", and were " + other.valueType);
  }

  final void checkOpen() {
    if (closed) {
      throw closedException();
    }
  }

  /** Takes what a search threw: that its memory is gone, or that an offset led outside it. */
  final RuntimeException explain(RuntimeException failure) {
    if (failure instanceof IllegalStateException) {
      return closedException();
    }
    IOException damage = strayOffset(failure);
    return new UncheckedIOException(damage.getMessage(), damage);
  }

  final synchronized void close() {
    if (!closed) {
      closed = true;
      readers.forEach(NumaLocal::close);
      release();
    }
  }

  final <T> T wrap(Wrapper<T> wrapper) throws IOException {
    try {
      return wrapper.wrap(this);
    } catch (IndexOutOfBoundsException e) {
      throw strayOffset(e);
    }
  }

  private IOException strayOffset(RuntimeException failure) {
    IOException damage =
        new IndexFormatException(
            source, FormatViolation.damaged("an offset in it leads outside its section").problem());
    damage.initCause(failure);
    return damage;
  }

  private IllegalStateException closedException() {
    return new IllegalStateException(source + ": the index is closed");
  }
}
