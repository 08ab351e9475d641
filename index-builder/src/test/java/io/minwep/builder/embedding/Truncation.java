package io.minwep.builder.embedding;

import java.io.UncheckedIOException;
import java.util.concurrent.locks.LockSupport;

/** Runs lookups in a file that has been cut short. */
final class Truncation {
  private Truncation() {}

  /** The JVM may deliver its error late: on leaving native code, or in Java 17 a runtime call. */
  static boolean fails(Runnable lookups) {
    boolean failed = false;
    try {
      try {
        lookups.run();
      } catch (UncheckedIOException e) {
        failed = true;
      } finally {
        LockSupport.parkNanos(1);
        // Allocating an array of arrays is such a call.
        int[][][] unused = new int[2][2][2];
      }
    } catch (InternalError e) {
      failed = true;
    }
    return failed;
  }
}
