package io.minwep.internal.store;

import io.minwep.IndexFormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the newest sound version of a path open.
 *
 * @param <T> the index through which callers read a version
 */
public final class Reloader<T> implements AutoCloseable {
  /** An open index, counting its holders: each pin, and the reloader while it is current. */
  public static final class Version<T> {
    private final T index;
    private final Store store;
    private final AtomicLong holders = new AtomicLong(1);

    private Version(T index, Store store) {
      this.index = index;
      this.store = store;
    }

    /** Returns the index. */
    public T index() {
      return index;
    }

    /** Gives up one hold. The last closes the index. */
    public void release() {
      if (holders.decrementAndGet() == 0) {
        store.close();
      }
    }

    private boolean tryHold() {
      return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }
  }

  private final Path path;
  private final OpenOptions options;
  private final KeyKind kind;
  private final Function<Store, T> newIndex;
  private volatile Version<T> current;
  private volatile boolean closed;

  /** The file's {@link #stamp} when it was last loaded. */
  private List<?> loaded;

  private @Nullable Thread watcher;

  /** Opens and verifies the first version. */
  public Reloader(Path path, OpenOptions options, KeyKind kind, Function<Store, T> newIndex)
      throws IOException {
    this.path = path;
    this.options = options.withVerification(true);
    this.kind = kind;
    this.newIndex = newIndex;
    loaded = stamp(path);
    current = load();
  }

  /** Returns the current version, which stays open until the caller releases it. */
  public Version<T> hold() {
    while (true) {
      checkOpen();
      Version<T> version = current;
      if (version.tryHold()) {
        return version;
      }
    }
  }

  /** Returns the current index without holding it, so a reload may close it at any time. */
  public T current() {
    checkOpen();
    return current.index;
  }

  /** Swaps in the file at the path if it has changed, and tells whether it had. */
  public synchronized boolean reload() throws IOException {
    checkOpen();
    List<?> stamp = stamp(path);
    if (stamp.equals(loaded)) {
      return false;
    }
    Version<T> old = current;
    Version<T> next = load();
    Optional<String> change = changeOfType(old.store, next.store);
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

  /** Starts the thread that polls the path. */
  public synchronized void watch(Duration interval, Consumer<? super IOException> onFailure) {
    checkOpen();
    if (watcher != null) {
      throw new IllegalStateException(path + ": the path is being watched already");
    }
    watcher = new Thread(() -> poll(interval, onFailure), "minwep-reload");
    watcher.setDaemon(true);
    watcher.start();
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      LockSupport.unpark(watcher);
      current.release();
    }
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
        // If the file changed meanwhile, the failure may be the new file's. The next round decides.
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

  private Version<T> load() throws IOException {
    Store store = Store.open(path, options, kind);
    return new Version<>(newIndex.apply(store), store);
  }

  private static Optional<String> changeOfType(Store old, Store next) {
    if (next.encoding() != old.encoding()) {
      return Optional.of("its keys are " + next.encoding() + ", and were " + old.encoding());
    }
    return next.valueType() == old.valueType()
        ? Optional.empty()
        : Optional.of("its values are " + next.valueType() + ", and were " + old.valueType());
  }

  /** Identifies the file at a path. It is empty if there is none, and opening then says why. */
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
