package io.minwep.internal.memory;

import static java.util.function.Predicate.not;

import io.minwep.Choice;
import io.minwep.internal.Daemons;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds out when the lookups that are running now have all ended, at no cost to any lookup.
 *
 * <p>Once an index is closed, no new lookup can reach its memory. One that is still running has a
 * frame of this library on its thread's stack. So it is enough to see each thread once without one.
 * A thread that runs long batches or scans is seldom seen so, and {@linkplain #checkIn checks in}
 * between them.
 */
final class RunningLookups {
  /** How long to watch one thread. One that does nothing but look up keys takes a few looks. */
  private static final long PATIENCE_NANOS = 50_000_000;

  private static final long PAUSE_NANOS = 20_000;

  /** The reader's classes, also where a build has relocated them. */
  private static final Pattern LIBRARY =
      Pattern.compile(Pattern.quote(Choice.class.getPackageName()) + "\\.(internal\\..*|[^.]*)");

  /**
   * The methods in which a thread may wait, or run a user's code. No lookup calls them. A method
   * that is missing here only delays unmapping.
   */
  private static final Pattern OUTSIDE_LOOKUPS =
      Pattern.compile(
          ".*\\.(Watcher|Reloader|IndexStream|Unmapper|RunningLookups|\\w+Cursor\\$Keys)\\.[^.]*"
              + "|.*\\.Daemons\\.reportUncaught");

  /** {@code -XX:MaxJavaStackTraceDepth} can cut off the frames that tell. */
  private static final boolean TRACES_ARE_WHOLE = depthOfTrace(100) > 100;

  private record Watch(Thread thread, AtomicBoolean checkedIn) {}

  private static final List<Watch> WATCHES = new CopyOnWriteArrayList<>();

  private RunningLookups() {}

  /** Tells whoever is watching this thread that its earlier lookups have ended. */
  static void checkIn() {
    if (!WATCHES.isEmpty()) {
      WATCHES.forEach(
          watch ->
              watch.checkedIn.compareAndSet(false, watch.thread.equals(Thread.currentThread())));
    }
  }

  /** Returns true once they have ended, or false if that could not be seen within a short time. */
  static boolean awaitEnd() {
    if (Thread.currentThread().isVirtual()) {
      // It would find its own carrier busy.
      CompletableFuture<Boolean> ended = new CompletableFuture<>();
      return Daemons.start(
              "minwep-unmap", () -> ended.completeAsync(RunningLookups::awaitEnd, Runnable::run))
          && ended.join();
    }
    return TRACES_ARE_WHOLE && otherThreads().allMatch(RunningLookups::awaitOutside);
  }

  private static boolean awaitOutside(Thread thread) {
    Watch watch = new Watch(thread, new AtomicBoolean());
    WATCHES.add(watch);
    try {
      long start = System.nanoTime();
      while (!watch.checkedIn.get() && mayBeInLookup(thread.getStackTrace())) {
        if (System.nanoTime() - start > PATIENCE_NANOS) {
          return false;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      return true;
    } finally {
      WATCHES.remove(watch);
    }
  }

  /** A carrier's stack hides that of the virtual thread which it runs, so it must be seen idle. */
  private static boolean mayBeInLookup(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      String type = frame.getClassName();
      if (type.equals("jdk.internal.vm.Continuation")) {
        return true;
      }
      if (LIBRARY.matcher(type).matches()) {
        return !OUTSIDE_LOOKUPS.matcher(type + "." + frame.getMethodName()).matches();
      }
    }
    return false;
  }

  private static Stream<Thread> otherThreads() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    for (int room = 256; ; room *= 4) {
      Thread[] threads = new Thread[room];
      int count = root.enumerate(threads);
      if (count < room) {
        return Arrays.stream(threads, 0, count).filter(not(Thread.currentThread()::equals));
      }
    }
  }

  private static int depthOfTrace(int frames) {
    return frames == 0 ? Thread.currentThread().getStackTrace().length : depthOfTrace(frames - 1);
  }
}
