package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

/** What the JVM that runs the tests can do. */
public final class Jvm {
  /** Whether closing an index unmaps it without a garbage collection. */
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

  /** As {@link #mappingsOf}, once so few are left. Before Java 25 it collects garbage for that. */
  public static long mappingsOnceCollected(Path path, long expected) throws IOException {
    for (int i = 0; i < 1000 && mappingsOf(path) > expected; i++) {
      if (!IS_25) {
        System.gc();
      }
      LockSupport.parkNanos(20_000_000);
    }
    return mappingsOf(path);
  }

  /** Fails unless another thread soon leaves at most so many mappings, with no help from here. */
  public static void awaitMappings(Path path, long most) throws IOException {
    for (int i = 0; i < 20_000 && mappingsOf(path) > most; i++) {
      LockSupport.parkNanos(1_000_000);
    }
    assertThat(mappingsOf(path)).isLessThanOrEqualTo(most);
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
