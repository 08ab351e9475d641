package io.minwep.internal.memory;

import io.minwep.internal.Daemons;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;

/**
 * Frees the memory of closed scopes that a lookup may still be reading. Its thread runs only while
 * there are any. It frees one when the running lookups have ended, or the collector has found the
 * scope unreachable.
 */
final class Unmapper {
  private static final long MAX_PAUSE_MILLIS = 5000;

  private record Closed(Reference<?> scope, Runnable free) {}

  /** The class's lock guards both. */
  private static final List<Closed> WAITING = new ArrayList<>();

  private static boolean running;

  private Unmapper() {}

  /** Takes a closed scope. {@code free} must not refer to it. */
  static synchronized void add(Reference<?> scope, Runnable free) {
    WAITING.add(new Closed(scope, free));
    running = running || Daemons.start("minwep-unmap", Unmapper::run);
    Unmapper.class.notifyAll();
  }

  static synchronized boolean isWaiting() {
    return !WAITING.isEmpty();
  }

  private static void run() {
    List<Closed> closed = next(List.of(), 0);
    for (long pause = 1; !closed.isEmpty(); pause = Math.min(2 * pause, MAX_PAUSE_MILLIS)) {
      boolean ended = RunningLookups.awaitEnd();
      closed.stream().filter(it -> ended || it.scope.refersTo(null)).forEach(Unmapper::free);
      closed = next(closed, pause);
    }
  }

  /**
   * Returns what to try next, after a pause if that was all tried before. If nothing, the thread
   * ends.
   */
  @SuppressWarnings("WaitNotInLoop") // Waking early only brings the next try forward.
  private static synchronized List<Closed> next(List<Closed> tried, long pause) {
    try {
      if (!WAITING.isEmpty() && tried.contains(WAITING.getLast())) {
        Unmapper.class.wait(pause);
      }
    } catch (InterruptedException e) {
      // Memory is waiting, so this thread goes on.
    }
    running = !WAITING.isEmpty();
    return List.copyOf(WAITING);
  }

  private static void free(Closed closed) {
    synchronized (Unmapper.class) {
      WAITING.remove(closed);
    }
    try {
      closed.free.run();
    } catch (RuntimeException e) {
      Daemons.reportUncaught(e);
    }
  }
}
