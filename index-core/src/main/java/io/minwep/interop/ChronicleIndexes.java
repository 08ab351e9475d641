package io.minwep.interop;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.internal.search.bytes.KeyCopy;
import io.minwep.internal.store.ExternalMemory;
import io.minwep.interop.internal.RawBatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.MappedBytes;
import net.openhft.chronicle.core.io.ReferenceOwner;

/**
 * Opens indexes, and looks up keys, that are in Chronicle's {@code BytesStore}s.
 *
 * <pre>{@code
 * try (Index index = ChronicleIndexes.open(bytes, bytes.readPosition(), bytes.readRemaining())) {
 *   ChronicleIndexes.contains(index, message, message.readPosition(), count, found);
 * }
 * }</pre>
 *
 * <p>Integer keys in a store are in the processor's byte order, as Chronicle writes them, and as
 * wide as the index's key type. No position is moved.
 */
@SuppressWarnings("exports") // A caller already requires the optional library.
public final class ChronicleIndexes {
  private ChronicleIndexes() {}

  /**
   * Opens the index that fills a range of a store, without copying it, and holds a reference to the
   * store until the index is closed.
   *
   * <p>A store off the heap needs Java 25 and {@code --enable-native-access} to be searched in
   * place. Otherwise it is copied, and {@link Index#placement} says so.
   */
  public static Index open(BytesStore<?, ?> bytes, long offset, long length) throws IOException {
    return Index.open(memory(bytes, offset, length), IndexOptions.defaults());
  }

  /** As {@link #open}, for an index of byte keys. */
  public static BytesIndex openBytes(BytesStore<?, ?> bytes, long offset, long length)
      throws IOException {
    return BytesIndex.open(memory(bytes, offset, length), IndexOptions.defaults());
  }

  /** Sets {@code found[i]} for each of {@code count} keys from an offset on. */
  public static void contains(
      Index index, BytesStore<?, ?> keys, long offset, int count, boolean[] found) {
    check(keys, offset, (long) count * RawBatch.width(index));
    RawBatch.contains(index, keys, ChronicleIndexes::read, offset, count, found);
  }

  /** Sets {@code ranks[i]} for each of {@code count} keys from an offset on. */
  public static void rank(
      Index index, BytesStore<?, ?> keys, long offset, int count, long[] ranks) {
    check(keys, offset, (long) count * RawBatch.width(index));
    RawBatch.rank(index, keys, ChronicleIndexes::read, offset, count, ranks);
  }

  /** Answers {@link BytesIndex#contains(byte[])} for a key in a buffer, and allocates nothing. */
  public static boolean contains(BytesIndex index, BytesStore<?, ?> key, long offset, int length) {
    return indexOf(index, key, offset, length) >= 0;
  }

  /** Answers {@link BytesIndex#rank(byte[])} for a key in a buffer, and allocates nothing. */
  public static long rank(BytesIndex index, BytesStore<?, ?> key, long offset, int length) {
    KeyCopy copy = copy(key, offset, length);
    return copy.release(index.rank(copy.buffer()));
  }

  /** Answers {@link BytesIndex#indexOf(byte[])} for a key in a buffer, and allocates nothing. */
  public static long indexOf(BytesIndex index, BytesStore<?, ?> key, long offset, int length) {
    KeyCopy copy = copy(key, offset, length);
    return copy.release(index.indexOf(copy.buffer()));
  }

  private static ExternalMemory memory(BytesStore<?, ?> bytes, long offset, long length)
      throws IOException {
    ReferenceOwner owner = ReferenceOwner.temporary("minwep");
    BytesStore<?, ?> store = reserveStore(bytes, offset, length, owner);
    try {
      return memoryIn(store, offset, length, () -> store.release(owner));
    } catch (IOException | RuntimeException e) {
      store.release(owner);
      throw e;
    }
  }

  /**
   * Reserves the store behind a {@code Bytes}, which can change: an elastic one replaces it as it
   * grows, and a mapped one holds only the chunk that it last read, or none.
   */
  private static BytesStore<?, ?> reserveStore(
      BytesStore<?, ?> bytes, long offset, long length, ReferenceOwner owner) throws IOException {
    if (bytes instanceof MappedBytes mapped) {
      // Its read limit starts at 0, whatever the file holds.
      Objects.checkFromIndexSize(offset, length, mapped.mappedFile().actualSize());
      return mapped.mappedFile().acquireByteStore(owner, offset);
    }
    check(bytes, offset, length);
    BytesStore<?, ?> store = Objects.requireNonNull(bytes.bytesStore());
    store.reserve(owner);
    return store;
  }

  private static ExternalMemory memoryIn(
      BytesStore<?, ?> store, long offset, long length, Runnable release) throws IOException {
    String source = "a BytesStore";
    if (offset < store.start() || offset + length > store.realCapacity()) {
      throw new IOException(
          source
              + ": the index does not lie in one piece of memory; map it as one chunk, or open its"
              + " file");
    }
    if (store.isDirectMemory()) {
      return ExternalMemory.at(
          source,
          store.addressForRead(offset),
          length,
          (at, into, from, count) -> store.read(offset + at, into, from, count),
          release);
    }
    ByteBuffer range = heapBufferOf(store, source).slice((int) offset, (int) length);
    return ExternalMemory.of(source, range, release);
  }

  private static ByteBuffer heapBufferOf(BytesStore<?, ?> store, String source) throws IOException {
    Object underlying = store.underlyingObject();
    if (underlying instanceof byte[] array) {
      return ByteBuffer.wrap(array);
    }
    if (underlying instanceof ByteBuffer buffer) {
      return buffer.duplicate().clear();
    }
    throw new IOException(source + ": it is neither off the heap nor an array; copy it into one");
  }

  private static KeyCopy copy(BytesStore<?, ?> key, long offset, int length) {
    check(key, offset, length);
    KeyCopy copy = KeyCopy.ofLength(length);
    for (int i = 0; i < copy.length(); i++) {
      copy.bytes()[i] = key.readByte(offset + i);
    }
    return copy;
  }

  private static void check(BytesStore<?, ?> bytes, long offset, long length) {
    Objects.checkFromIndexSize(offset - bytes.start(), length, bytes.readLimit() - bytes.start());
  }

  private static long read(BytesStore<?, ?> bytes, long offset, int width) {
    return width == Long.BYTES ? bytes.readLong(offset) : bytes.readInt(offset);
  }
}
