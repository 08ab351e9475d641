package io.minwep.internal;

/** Runs the library's short background tasks, each on a thread that ends with it. */
public final class Daemons {
  private Daemons() {}

  /** Starts a task, and tells whether it did. The system may refuse another thread. */
  public static boolean start(String name, Runnable task) {
    try {
      Thread thread = new Thread(null, task, name, 0, /* inheritThreadLocals= */ false);
      thread.setDaemon(true);
      thread.start();
      return true;
    } catch (OutOfMemoryError | SecurityException e) {
      return false;
    }
  }

  /** Hands what a task or listener threw to the thread's handler, as if it had ended the thread. */
  public static void reportUncaught(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM also ignores what a handler throws.
    }
  }
}
