package io.minwep.builder;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

/** What the JVM that runs the tests can do. */
public final class Jvm {
  /** Whether closing an index unmaps it at once. */
  public static final boolean IS_25 = Runtime.version().feature() >= 25;

  /** Whether minwep can make system calls. */
  public static final boolean NATIVE =
      IS_25 && flags().contains("--enable-native-access=ALL-UNNAMED");

  /** Part of the reason that minwep gives when it cannot. */
  public static final String WHY_NOT_NATIVE =
      IS_25 ? "--enable-native-access=ALL-UNNAMED" : "this needs Java 25";

  private Jvm() {}

  public static List<String> flags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments();
  }

  /** Counts the mappings of a file, or of the files in a folder, deleted ones included. */
  public static long mappingsOf(Path path) throws IOException {
    String name = path.toRealPath().toString();
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains(name))
        .count();
  }

  /** As {@link #mappingsOf}. Before Java 25 it first collects garbage, until so few are left. */
  public static long mappingsOnceCollected(Path path, long expected) throws IOException {
    for (int i = 0; !IS_25 && i < 100 && mappingsOf(path) > expected; i++) {
      System.gc();
      LockSupport.parkNanos(20_000_000);
    }
    return mappingsOf(path);
  }

  /** Collects garbage until a condition holds, and tells whether it ever did. */
  public static boolean collectUntil(Callable<Boolean> condition) throws Exception {
    for (int i = 0; i < 100 && !condition.call(); i++) {
      System.gc();
      LockSupport.parkNanos(20_000_000);
    }
    return condition.call();
  }
}
