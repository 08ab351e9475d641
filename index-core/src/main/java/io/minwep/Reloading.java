package io.minwep;

import io.minwep.internal.store.Reloader;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/**
 * Follows a path: when another file appears there, verifies it and swaps it in.
 *
 * <pre>{@code
 * ReloadingIndex live = ReloadingIndex.open(path);
 * live.vetoIf("it is empty", (current, next) -> next.size() == 0);
 * live.onReload(index -> log.info("now serving " + index));
 * live.watch(Duration.ofSeconds(5), failure -> log.warn(failure.getMessage()));
 * live.contains(42);
 * }</pre>
 *
 * <p>No lookup fails or waits because of a reload. A new file that is damaged, has another type of
 * key or value, or is vetoed leaves the old one in use, and {@link #status} says so. An old version
 * is closed when its last pin is closed.
 *
 * @param <T> the kind of index
 */
public abstract sealed class Reloading<T> implements AutoCloseable
    permits ReloadingIndex, ReloadingBytesIndex {
  /** A form of {@code getLong}. */
  interface LongLookup<T, K> {
    long apply(T index, K key, long ifAbsent);
  }

  private final Reloader<T> reloader;

  Reloading(Reloader<T> reloader) {
    this.reloader = reloader;
  }

  /** Holds the current version open, for any lookup and for several that must agree. */
  public final Pin<T> pin() {
    Reloader.Version<T> version = reloader.hold();
    return new Pin<>(version.index(), version::unpin);
  }

  /** Returns the number of keys in the current version. */
  public final long size() {
    return reloader.summary().size();
  }

  /** Returns the current version's {@linkplain SortedIndex#metadata metadata}. */
  public final Map<String, String> metadata() {
    return reloader.summary().metadata().entries();
  }

  /** Tells which version serves and how reloading has fared. It never waits for a reload. */
  public final ReloadStatus status() {
    return new ReloadStatus(reloader.history());
  }

  /**
   * Adds a check that every later version must pass, once it is verified and before it serves. If
   * the test returns true or throws, the reload fails. Add vetoes before calling {@link #watch}.
   *
   * @param reason what the failure's message says, such as "it lost half its keys"
   * @param test takes the current version and then the new one, which are open during the call
   */
  public final void vetoIf(String reason, BiPredicate<? super T, ? super T> test) {
    reloader.addVeto(
        Objects.requireNonNull(reason, "reason"), Objects.requireNonNull(test, "test"));
  }

  /**
   * Adds a listener that gets every later version as soon as it serves. It runs on the thread that
   * reloads, and the next reload waits for it. What it throws goes to that thread's
   * uncaught-exception handler.
   */
  public final void onReload(Consumer<? super T> listener) {
    reloader.addListener(Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Swaps in the file at the path, unless it is the one in use, and tells whether it did.
   *
   * @throws IOException if that file cannot be used or is vetoed; the old one stays in use
   */
  public final boolean reload() throws IOException {
    return reloader.reload();
  }

  /**
   * Starts a daemon thread that checks the path at this interval. Only {@link #close} ends it: not
   * an interrupt, an {@link Error} or a listener that throws.
   *
   * <p>It reports each unusable file once. It tries again as soon as the file changes, and
   * otherwise after 1, 2, 4 and at most 100 checks.
   *
   * @throws IllegalStateException if the path is already being watched
   */
  public final void watch(Duration interval, Consumer<? super IOException> onFailure) {
    Objects.requireNonNull(onFailure, "onFailure");
    if (interval.isNegative() || interval.isZero()) {
      throw new IllegalArgumentException("the interval must be positive: " + interval);
    }
    reloader.watch(interval, onFailure);
  }

  /** Stops watching, and closes the current version once its pins are closed. */
  @Override
  public final void close() {
    reloader.close();
  }

  /**
   * Returns the current version without a pin, so that threads share no counter. If a reload closes
   * it during a lookup, that throws, and the caller retries on {@link #replacementOf}.
   */
  final T current() {
    return reloader.current();
  }

  /** Runs a lookup as {@link #current} describes. */
  final <K, A> A lookUp(K key, BiFunction<T, K, A> lookup) {
    for (T index = current(); ; ) {
      try {
        return lookup.apply(index, key);
      } catch (IllegalStateException e) {
        index = replacementOf(index, e);
      }
    }
  }

  /** As {@link #lookUp}, without boxing the result. */
  final <K> long lookUpLong(K key, long ifAbsent, LongLookup<T, K> lookup) {
    for (T index = current(); ; ) {
      try {
        return lookup.apply(index, key, ifAbsent);
      } catch (IllegalStateException e) {
        index = replacementOf(index, e);
      }
    }
  }

  /** Returns the version that replaced one on which a lookup failed, or else rethrows. */
  final T replacementOf(T failed, IllegalStateException failure) {
    T next = current();
    if (next.equals(failed)) {
      throw failure;
    }
    return next;
  }
}
