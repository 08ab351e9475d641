package io.minwep.builder.embedding;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The system calls of {@link NumaProbe}, made with no help from the code under test. */
@SuppressWarnings("restricted")
final class Guest {
  private static final long SYS_PRCTL = 157;
  private static final long SYS_SCHED_SETAFFINITY = 203;
  private static final long SYS_MBIND = 237;

  /** A line of {@code numa_maps}. */
  record Region(long address, String line) {
    long pages(String field) {
      Matcher count = Pattern.compile(" " + field + "=(\\d+)").matcher(line);
      return count.find() ? Long.parseLong(count.group(1)) : 0;
    }

    boolean liesOnlyOn(int node) {
      return pages("N" + node) > 0 && pages("N" + (1 - node)) == 0;
    }

    void spoil() {
      MemorySegment.ofAddress(address).reinterpret(pages("anon") * 4096).fill((byte) 0x7f);
    }
  }

  private Guest() {}

  static Map<Long, Region> regions() throws IOException {
    Map<Long, Region> regions = new HashMap<>();
    for (String line : Files.readAllLines(Path.of("/proc/self/numa_maps"))) {
      long address = Long.parseUnsignedLong(line.substring(0, line.indexOf(' ')), 16);
      regions.put(address, new Region(address, line));
    }
    return regions;
  }

  /** Runs a task on a thread that is pinned to one processor. */
  static <T> T on(int cpu, Callable<T> task) throws Exception {
    FutureTask<T> pinned =
        new FutureTask<>(
            () -> {
              call(SYS_SCHED_SETAFFINITY, 0, 8, Arena.global().allocateFrom(JAVA_LONG, 1L << cpu));
              return task.call();
            });
    Thread.ofPlatform().start(pinned);
    return pinned.get();
  }

  /** Makes {@code mbind} fail for this thread and those that it starts, as Docker does. */
  static void forbidMbind() {
    MemorySegment filter =
        Arena.global()
            .allocateFrom(
                JAVA_LONG,
                0x20L, // load the number of the call
                0x15L | 1L << 24 | SYS_MBIND << 32, // unless it is mbind, skip one
                0x06L | 0x50001L << 32, // fail with EPERM
                0x06L | 0x7fff0000L << 32); // allow
    long setSeccomp = 22;
    long modeFilter = 2;
    call(
        SYS_PRCTL,
        setSeccomp,
        modeFilter,
        Arena.global().allocateFrom(JAVA_LONG, 4, filter.address()));
  }

  private static void call(long number, long first, long second, MemorySegment third) {
    Linker linker = Linker.nativeLinker();
    FunctionDescriptor type =
        FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, ADDRESS);
    long result;
    try {
      result =
          (long)
              linker
                  .downcallHandle(linker.defaultLookup().findOrThrow("syscall"), type)
                  .invokeExact(number, first, second, third);
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    if (result != 0) {
      throw new AssertionError("system call " + number + " failed");
    }
  }
}
