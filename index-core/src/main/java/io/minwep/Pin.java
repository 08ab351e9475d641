package io.minwep;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Holds one version of a reloading index open, so that several calls agree with each other.
 *
 * <pre>{@code
 * try (Pin<Index> pin = live.pin()) {
 *   Index index = pin.index();
 *   return index.keyAt(index.floorIndex(key));
 * }
 * }</pre>
 *
 * @param <T> the kind of index
 */
public final class Pin<T> implements AutoCloseable {
  private final T index;
  private final Runnable release;
  private final AtomicBoolean closed = new AtomicBoolean();

  Pin(T index, Runnable release) {
    this.index = index;
    this.release = release;
  }

  /**
   * Returns the version, which stays open until the pin is closed. Closing the index itself does
   * nothing, as other threads share it.
   */
  public T index() {
    return index;
  }

  /** Releases the version. Closing again does nothing. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      release.run();
    }
  }
}
