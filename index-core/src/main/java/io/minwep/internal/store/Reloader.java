package io.minwep.internal.store;

import io.minwep.IndexFormatException;
import io.minwep.internal.Daemons;
import io.minwep.internal.memory.MemoryScope;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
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
      store.takeOwnership();
    }

    public T index() {
      return index;
    }

    /** Gives up a pin's hold. The last closes the index, but does not wait for other threads. */
    public void unpin() {
      if (holders.decrementAndGet() == 0) {
        store.closeAsOwner(MemoryScope::closeInBackground);
      }
    }

    private void release() {
      if (holders.decrementAndGet() == 0) {
        store.closeAsOwner(MemoryScope::close);
      }
    }

    private boolean tryHold() {
      return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }
  }

  private record Veto<T>(String reason, BiPredicate<? super T, ? super T> applies) {}

  private final Path path;
  private final OpenOptions options;
  private final KeyKind kind;
  private final Function<Store, T> newIndex;
  private final List<Veto<T>> vetoes = new CopyOnWriteArrayList<>();
  private final List<Consumer<? super T>> listeners = new CopyOnWriteArrayList<>();
  private volatile Version<T> current;
  private volatile ReloadHistory history;
  private volatile boolean closed;

  /** The stamp of the current version, or null if that is not known. */
  private @Nullable FileStamp loaded;

  private @Nullable Watcher watcher;

  /** Opens and verifies the first version. */
  public Reloader(Path path, OpenOptions options, KeyKind kind, Function<Store, T> newIndex)
      throws IOException {
    this.path = path;
    this.options = options.withVerification(true);
    this.kind = kind;
    this.newIndex = newIndex;
    FileStamp stamp = FileStamp.of(path);
    current = load();
    loaded = confirm(stamp);
    history = ReloadHistory.first();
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

  public Summary summary() {
    checkOpen();
    return current.store.summary();
  }

  /** Returns what has happened so far, without waiting for a reload. */
  public ReloadHistory history() {
    return history;
  }

  /** Adds a test of the current and the next version, which refuses the next by returning true. */
  public void addVeto(String reason, BiPredicate<? super T, ? super T> applies) {
    vetoes.add(new Veto<>(reason, applies));
  }

  public void addListener(Consumer<? super T> listener) {
    listeners.add(listener);
  }

  /** Swaps in the file at the path if it has changed, and tells whether it had. */
  public boolean reload() throws IOException {
    return reload(stamp -> true);
  }

  /**
   * As {@link #reload()}, but leaves a changed file alone unless it is worth trying. The stamp is
   * taken under the lock, or another thread's reload could outdate it.
   */
  synchronized boolean reload(Predicate<FileStamp> worthTrying) throws IOException {
    checkOpen();
    FileStamp stamp = FileStamp.of(path);
    if (!worthTrying.test(stamp) || stamp.equals(loaded)) {
      history = history.checked(/* foundStale= */ !stamp.equals(loaded));
      return false;
    }
    Version<T> old = current;
    Version<T> next;
    try {
      next = loadSuccessor(old);
    } catch (IOException e) {
      history = history.failed(e);
      throw e;
    }
    current = next;
    try {
      history = history.loaded();
      loaded = confirm(stamp);
    } finally {
      old.release();
    }
    announce(next.index);
    return true;
  }

  /** Starts the thread that polls the path. */
  public synchronized void watch(Duration interval, Consumer<? super IOException> onFailure) {
    checkOpen();
    if (watcher != null) {
      throw new IllegalStateException(path + ": the path is being watched already");
    }
    Watcher started = new Watcher(this, path, interval, onFailure);
    started.start();
    watcher = started;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      if (watcher != null) {
        watcher.stop();
      }
      current.release();
    }
  }

  /** Opens the file at the path and has it pass every check. Any failure is an IOException. */
  private Version<T> loadSuccessor(Version<T> old) throws IOException {
    try {
      Version<T> next = load();
      try {
        checkSame("keys", old.store.summary().encoding(), next.store.summary().encoding());
        checkSame("values", old.store.summary().valueType(), next.store.summary().valueType());
        checkVetoes(old, next);
        checkOpen(); // A veto may have closed the handle.
        return next;
      } catch (Throwable e) {
        next.release();
        throw e;
      }
    } catch (RuntimeException | Error e) {
      throw new IOException(
          path + ": the new version could not be loaded, and the old one stays in use: " + e, e);
    }
  }

  private void checkSame(String what, Enum<?> old, Enum<?> next) throws IndexFormatException {
    if (!next.equals(old)) {
      throw new IndexFormatException(
          path.toString(),
          "its %s are %s, and were %s; rebuild it as before, or restart"
              .formatted(what, next, old));
    }
  }

  private void checkVetoes(Version<T> old, Version<T> next) throws IOException {
    for (Veto<T> veto : vetoes) {
      if (veto.applies.test(old.index, next.index)) {
        throw new FileSystemException(
            path.toString(),
            null,
            "the new version, of %s keys, was vetoed: %s; the old one, of %s keys, stays in use until another is published"
                .formatted(next.store.summary().size(), veto.reason, old.store.summary().size()));
      }
    }
  }

  private void announce(T index) {
    for (Consumer<? super T> listener : listeners) {
      try {
        listener.accept(index);
      } catch (Throwable thrown) {
        Daemons.reportUncaught(thrown);
      }
    }
  }

  /** A stamp taken before a load is that of the loaded file only if it is the same afterwards. */
  private @Nullable FileStamp confirm(FileStamp stamp) {
    return stamp.isComplete() && stamp.equals(FileStamp.of(path)) ? stamp : null;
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
}
