package io.minwep.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends working memory for the length of one call. A {@code ThreadLocal} would allocate for each
 * new virtual thread, and keep this library's class loader alive for as long as a thread lives.
 *
 * @param <T> the working memory
 */
public final class ScratchPool<T> {
  private static final int SLOTS =
      Integer.highestOneBit(8 * Runtime.getRuntime().availableProcessors());

  /** Keeps slots on separate cache lines. */
  private static final int STRIDE = 32;

  /** Enough for nested calls, and for threads that share a first slot. */
  private static final int PROBES = 4;

  private final AtomicReferenceArray<@Nullable T> slots =
      new AtomicReferenceArray<>(SLOTS * STRIDE);
  private final Supplier<T> factory;

  public ScratchPool(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Returns memory that no other caller has. It need not be given back after a failure. */
  public T take() {
    for (int probe = 0; probe < PROBES; probe++) {
      T scratch = slots.getPlain(slot(probe)) == null ? null : slots.getAndSet(slot(probe), null);
      if (scratch != null) {
        return scratch;
      }
    }
    return factory.get();
  }

  /** Gives memory back. A race may drop another thread's, which is harmless. */
  public void give(T scratch) {
    for (int probe = 0; probe < PROBES; probe++) {
      if (slots.getPlain(slot(probe)) == null) {
        slots.setRelease(slot(probe), scratch);
        return;
      }
    }
  }

  /** A virtual thread's number says nothing of its carrier, but any start will do. */
  private static int slot(int probe) {
    return (((int) Thread.currentThread().getId() * 3 + probe) & (SLOTS - 1)) * STRIDE;
  }
}
