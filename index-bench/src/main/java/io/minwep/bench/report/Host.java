package io.minwep.bench.report;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The machine's description, this process's memory and I/O counters, and page cache control. */
public final class Host {
  private static final int POSIX_FADV_DONTNEED = 4;
  private static final int MADV_RANDOM = 1;

  private Host() {}

  public static String describe() throws IOException {
    return "%s, %s cores, %s GiB, %s %s, Java %s"
        .formatted(
            field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
            Runtime.getRuntime().availableProcessors(),
            memoryBytes() >> 30,
            System.getProperty("os.name"),
            System.getProperty("os.version").replaceAll("-.*", ""),
            System.getProperty("java.version"));
  }

  public static long memoryBytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }

  /** Returns the bytes of class metadata in use, without forcing a collection. */
  public static long metaspaceBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace"))
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }

  /** Counts the page faults that had to wait for the disk. */
  public static long majorFaults() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    return Long.parseLong(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[9]);
  }

  public static long bytesRead() throws IOException {
    return Long.parseLong(field("/proc/self/io", "read_bytes").orElse("0"));
  }

  /** Drops one file, which must not be mapped, from the page cache. */
  public static void evict(Path file) throws IOException {
    if (!System.getProperty("os.name").equals("Linux")) {
      throw new IOException("this benchmark needs Linux, to drop a file from the page cache");
    }
    int status;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment name = arena.allocateFrom(file.toString());
      int descriptor =
          (int)
              libc("open", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT)).invokeExact(name, 0);
      FunctionDescriptor advise =
          FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT);
      status =
          (int) libc("posix_fadvise", advise).invokeExact(descriptor, 0L, 0L, POSIX_FADV_DONTNEED);
      status |=
          (int) libc("close", FunctionDescriptor.of(JAVA_INT, JAVA_INT)).invokeExact(descriptor);
    } catch (Throwable e) {
      throw new LinkageError("the C library could not be called", e);
    }
    if (status != 0) {
      throw new IOException(file + ": it stays in the page cache; pass --scratch on another disk");
    }
  }

  /** Turns off read-ahead for a mapping, as {@code Access.RANDOM} does for an index. */
  public static void adviseRandom(MemorySegment mapping) throws IOException {
    int status;
    try {
      FunctionDescriptor type = FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT);
      status = (int) libc("madvise", type).invokeExact(mapping, mapping.byteSize(), MADV_RANDOM);
    } catch (Throwable e) {
      throw new LinkageError("the C library could not be called", e);
    }
    if (status != 0) {
      throw new IOException("the system refused MADV_RANDOM; pass --scratch on another disk");
    }
  }

  @SuppressWarnings("restricted")
  private static MethodHandle libc(String name, FunctionDescriptor type) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), type);
  }

  private static Optional<String> field(String file, String name) throws IOException {
    return Files.exists(Path.of(file))
        ? Files.readAllLines(Path.of(file)).stream()
            .filter(line -> line.startsWith(name))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
        : Optional.empty();
  }
}
