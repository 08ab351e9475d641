package io.minwep;

import io.minwep.internal.store.KeyKind;
import io.minwep.internal.store.Reloader;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * An {@link Index} that follows its path, as {@link Reloading} describes.
 *
 * <pre>{@code
 * try (ReloadingIndex live = ReloadingIndex.open(path)) {
 *   live.contains(42);
 *   live.reload(); // true, if the file has been replaced
 * }
 * }</pre>
 *
 * <p>A rank means something only within one version, so the other lookups go through {@link #pin}.
 */
public final class ReloadingIndex extends Reloading<Index> {
  private ReloadingIndex(Path path, IndexOptions options) throws IOException {
    super(new Reloader<>(path, options.values, KeyKind.INTEGER, Index::new));
  }

  /** Opens and verifies the file that is at the path now. */
  public static ReloadingIndex open(Path path) throws IOException {
    return open(path, IndexOptions.defaults());
  }

  /** As {@link #open(Path)}, with options for every version. Each is verified whatever they say. */
  public static ReloadingIndex open(Path path, IndexOptions options) throws IOException {
    return new ReloadingIndex(path, options);
  }

  /** Tells whether the current version has the key. It takes no lock and allocates nothing. */
  public boolean contains(long key) {
    for (Index index = current(); ; ) {
      try {
        return index.contains(key);
      } catch (IllegalStateException e) {
        index = replacementOf(index, e);
      }
    }
  }

  /** Answers {@link Index#contains(InetAddress)} from the current version. */
  public boolean contains(InetAddress key) {
    return lookUp(key, Index::contains);
  }

  /** Answers {@link Index#contains(long[], boolean[])}, all from one version. */
  public void contains(long[] keys, boolean[] found) {
    try (Pin<Index> pin = pin()) {
      pin.index().contains(keys, found);
    }
  }

  /** Answers {@link Index#get(long)} from the current version. */
  public Optional<Value> get(long key) {
    return lookUp(key, Index::get);
  }

  /** Answers {@link Index#get(InetAddress)} from the current version. */
  public Optional<Value> get(InetAddress key) {
    return lookUp(key, Index::get);
  }

  /** Answers {@link Index#getLong(long, long)} from the current version. */
  public long getLong(long key, long ifAbsent) {
    for (Index index = current(); ; ) {
      try {
        return index.getLong(key, ifAbsent);
      } catch (IllegalStateException e) {
        index = replacementOf(index, e);
      }
    }
  }

  /** Answers {@link Index#getLong(InetAddress, long)} from the current version. */
  public long getLong(InetAddress key, long ifAbsent) {
    return lookUpLong(key, ifAbsent, Index::getLong);
  }

  /** Answers {@link Index#floorKey(long)} from the current version. */
  public OptionalLong floorKey(long key) {
    return lookUp(key, Index::floorKey);
  }

  /** Answers {@link Index#ceilingKey(long)} from the current version. */
  public OptionalLong ceilingKey(long key) {
    return lookUp(key, Index::ceilingKey);
  }
}
