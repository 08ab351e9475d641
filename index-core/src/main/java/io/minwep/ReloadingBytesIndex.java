package io.minwep;

import io.minwep.internal.store.KeyKind;
import io.minwep.internal.store.Reloader;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/**
 * A {@link BytesIndex} that follows its path, as {@link Reloading} describes.
 *
 * <pre>{@code
 * try (ReloadingBytesIndex live = ReloadingBytesIndex.open(path)) {
 *   live.contains("example.com");
 *   live.reload(); // true, if the file has been replaced
 * }
 * }</pre>
 *
 * <p>A rank means something only within one version, so the other lookups go through {@link #pin}.
 */
public final class ReloadingBytesIndex extends Reloading<BytesIndex> {
  private ReloadingBytesIndex(Path path, IndexOptions options) throws IOException {
    super(new Reloader<>(path, options.values, KeyKind.BYTES, BytesIndex::new));
  }

  /** Opens and verifies the file that is at the path now. */
  public static ReloadingBytesIndex open(Path path) throws IOException {
    return open(path, IndexOptions.defaults());
  }

  /** As {@link #open(Path)}, with options for every version. Each is verified whatever they say. */
  public static ReloadingBytesIndex open(Path path, IndexOptions options) throws IOException {
    return new ReloadingBytesIndex(path, options);
  }

  /** Answers {@link BytesIndex#contains(byte[])} from the current version. */
  public boolean contains(byte[] key) {
    return lookUp(key, BytesIndex::contains);
  }

  /** Answers {@link BytesIndex#contains(ByteBuffer)} from the current version. */
  public boolean contains(ByteBuffer key) {
    return lookUp(key, BytesIndex::contains);
  }

  /** Answers {@link BytesIndex#contains(String)} from the current version. */
  public boolean contains(String key) {
    return lookUp(key, BytesIndex::contains);
  }

  /** Answers {@link BytesIndex#contains(UUID)} from the current version. */
  public boolean contains(UUID key) {
    return lookUp(key, BytesIndex::contains);
  }

  /** Answers {@link BytesIndex#contains(InetAddress)} from the current version. */
  public boolean contains(InetAddress key) {
    return lookUp(key, BytesIndex::contains);
  }

  /** Answers {@link BytesIndex#get(byte[])} from the current version. */
  public Optional<Value> get(byte[] key) {
    return lookUp(key, BytesIndex::get);
  }

  /** Answers {@link BytesIndex#get(ByteBuffer)} from the current version. */
  public Optional<Value> get(ByteBuffer key) {
    return lookUp(key, BytesIndex::get);
  }

  /** Answers {@link BytesIndex#get(String)} from the current version. */
  public Optional<Value> get(String key) {
    return lookUp(key, BytesIndex::get);
  }

  /** Answers {@link BytesIndex#get(UUID)} from the current version. */
  public Optional<Value> get(UUID key) {
    return lookUp(key, BytesIndex::get);
  }

  /** Answers {@link BytesIndex#get(InetAddress)} from the current version. */
  public Optional<Value> get(InetAddress key) {
    return lookUp(key, BytesIndex::get);
  }

  /** Answers {@link BytesIndex#getLong(byte[], long)} from the current version. */
  public long getLong(byte[] key, long ifAbsent) {
    return lookUpLong(key, ifAbsent, BytesIndex::getLong);
  }

  /** Answers {@link BytesIndex#getLong(ByteBuffer, long)} from the current version. */
  public long getLong(ByteBuffer key, long ifAbsent) {
    return lookUpLong(key, ifAbsent, BytesIndex::getLong);
  }

  /** Answers {@link BytesIndex#getLong(String, long)} from the current version. */
  public long getLong(String key, long ifAbsent) {
    return lookUpLong(key, ifAbsent, BytesIndex::getLong);
  }

  /** Answers {@link BytesIndex#getLong(UUID, long)} from the current version. */
  public long getLong(UUID key, long ifAbsent) {
    return lookUpLong(key, ifAbsent, BytesIndex::getLong);
  }

  /** Answers {@link BytesIndex#getLong(InetAddress, long)} from the current version. */
  public long getLong(InetAddress key, long ifAbsent) {
    return lookUpLong(key, ifAbsent, BytesIndex::getLong);
  }

  /** Answers {@link BytesIndex#floorKey(byte[])} from the current version. */
  public Optional<byte[]> floorKey(byte[] key) {
    return lookUp(key, BytesIndex::floorKey);
  }

  /** Answers {@link BytesIndex#floorKey(String)} from the current version. */
  public Optional<String> floorKey(String key) {
    return lookUp(key, BytesIndex::floorKey);
  }

  /** Answers {@link BytesIndex#ceilingKey(byte[])} from the current version. */
  public Optional<byte[]> ceilingKey(byte[] key) {
    return lookUp(key, BytesIndex::ceilingKey);
  }

  /** Answers {@link BytesIndex#ceilingKey(String)} from the current version. */
  public Optional<String> ceilingKey(String key) {
    return lookUp(key, BytesIndex::ceilingKey);
  }

  /** Answers {@link BytesIndex#contains(byte[][], boolean[])}, all from one version. */
  public void contains(byte[][] keys, boolean[] found) {
    try (Pin<BytesIndex> pin = pin()) {
      pin.index().contains(keys, found);
    }
  }
}
