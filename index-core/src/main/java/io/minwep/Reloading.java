package io.minwep;

import io.minwep.internal.store.ShardFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path: when another file appears there, verifies it and swaps it in.
 *
 * <pre>{@code
 * ReloadingIndex live = ReloadingIndex.open(path);
 * live.watch(Duration.ofSeconds(5), failure -> log.warn(failure.getMessage()));
 * live.contains(42);
 * }</pre>
 *
 * <p>No lookup fails or waits on account of a reload. A new file that is damaged, or has another
 * type of key or value, leaves the old one serving. An old version is unmapped when its last pin is
 * closed.
 *
 * @param <T> the kind of index
 */
public abstract sealed class Reloading<T> implements AutoCloseable
    permits ReloadingIndex, ReloadingBytesIndex {
  private final Path path;
  private final IndexOptions options;
  private final Store.Wrapper<T> wrapper;
  private final Object reloading = new Object();
  private volatile Version<T> current;
  private volatile boolean closed;

  /** What the file looked like when it was last loaded. */
  private List<?> loaded;

  private @Nullable Thread watcher;

  /** An open index and its holders: each pin, and the handle for as long as it is current. */
  private record Version<T>(T index, Store store, AtomicLong holders) {
    boolean hold() {
      return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    void release() {
      if (holders.decrementAndGet() == 0) {
        store.close();
      }
    }
  }

  Reloading(Path path, IndexOptions options, Store.Wrapper<T> wrapper) throws IOException {
    this.path = path;
    this.options = options.withVerification(true);
    this.wrapper = wrapper;
    loaded = stamp(path);
    current = load(path, this.options, wrapper);
  }

  /** Returns a hold on the current version, for any lookup and for several that must agree. */
  public final Pin<T> pin() {
    while (true) {
      checkOpen();
      Version<T> version = current;
      if (version.hold()) {
        return new Pin<>(version.index(), version::release);
      }
    }
  }

  /**
   * Swaps in the file at the path, unless it is the one that is serving, and tells whether it did.
   *
   * @throws IOException if that file cannot serve; the old one still does
   */
  public final boolean reload() throws IOException {
    synchronized (reloading) {
      checkOpen();
      List<?> stamp = stamp(path);
      if (stamp.equals(loaded)) {
        return false;
      }
      Version<T> old = current;
      Version<T> next = load(path, options, wrapper);
      Optional<String> change = next.store().differenceInKind(old.store());
      if (change.isPresent()) {
        next.release();
        throw new IndexFormatException(
            path.toString(), change.get() + "; rebuild it as before, or restart");
      }
      loaded = stamp;
      current = next;
      old.release();
      return true;
    }
  }

  /**
   * Starts a daemon thread that looks at the path at this interval until the handle is closed. It
   * reports each file that cannot serve once, and tries again when the file changes, or every
   * hundredth time.
   *
   * @throws IllegalStateException if the path is being watched already
   */
  public final void watch(Duration interval, Consumer<? super IOException> onFailure) {
    Objects.requireNonNull(onFailure, "onFailure");
    if (interval.isNegative() || interval.isZero()) {
      throw new IllegalArgumentException("the interval must be positive: " + interval);
    }
    synchronized (reloading) {
      checkOpen();
      if (watcher != null) {
        throw new IllegalStateException(path + ": the path is being watched already");
      }
      watcher = new Thread(() -> poll(interval, onFailure), "minwep-reload");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  /** Stops watching, and unmaps the current version once its pins are closed. */
  @Override
  public final void close() {
    synchronized (reloading) {
      if (!closed) {
        closed = true;
        LockSupport.unpark(watcher);
        current.release();
      }
    }
  }

  /**
   * Returns the current version for one call, with no hold, so that threads share no counter. If it
   * is unmapped during the call, the JVM throws, and the caller asks {@link #after}.
   */
  final T unheld() {
    checkOpen();
    return current.index();
  }

  /** Runs a lookup as {@link #unheld} describes. */
  final <K, A> A ask(K key, BiFunction<T, K, A> lookup) {
    for (T index = unheld(); ; ) {
      try {
        return lookup.apply(index, key);
      } catch (IllegalStateException e) {
        index = after(index, e);
      }
    }
  }

  /** Returns the version on which to repeat a call that failed because its own was replaced. */
  final T after(T failed, IllegalStateException failure) {
    T next = unheld();
    if (next.equals(failed)) {
      throw failure;
    }
    return next;
  }

  private void poll(Duration interval, Consumer<? super IOException> onFailure) {
    List<?> refused = null;
    for (long round = 1; !closed; round++) {
      LockSupport.parkNanos(interval.toNanos());
      List<?> stamp = stamp(path);
      boolean reported = stamp.equals(refused);
      if (!reported || round % 100 == 0) {
        IOException failure = tryReload();
        refused = failure == null ? null : stamp;
        // If the file has changed meanwhile, the failure may be the new one's: the next round
        // tells.
        if (failure != null && !reported && !closed && stamp.equals(stamp(path))) {
          report(failure, onFailure);
        }
      }
    }
  }

  private @Nullable IOException tryReload() {
    try {
      reload();
      return null;
    } catch (IOException e) {
      return e;
    } catch (RuntimeException | InternalError e) {
      return new IOException(path + ": the new file could not be read: " + e, e);
    }
  }

  /** A listener's failure must not end the watching. */
  private static void report(IOException failure, Consumer<? super IOException> listener) {
    try {
      listener.accept(failure);
    } catch (RuntimeException e) {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException(path + ": the index is closed");
    }
  }

  private static <T> Version<T> load(Path path, IndexOptions options, Store.Wrapper<T> wrapper)
      throws IOException {
    return Store.open(
        path, options, store -> new Version<>(wrapper.wrap(store), store, new AtomicLong(1)));
  }

  /** Is empty for a file that cannot be reached; opening it then says why. */
  private static List<?> stamp(Path path) {
    try {
      Path latest = Files.isDirectory(path) ? ShardFolder.manifestIn(path) : path;
      BasicFileAttributes file = Files.readAttributes(latest, BasicFileAttributes.class);
      return Arrays.asList(latest, file.fileKey(), file.lastModifiedTime(), file.size());
    } catch (IOException e) {
      return List.of();
    }
  }
}
