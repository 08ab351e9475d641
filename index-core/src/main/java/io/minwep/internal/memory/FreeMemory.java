package io.minwep.internal.memory;

/**
 * How much more memory the process can use, counting the page cache as free. Linux overcommits and
 * kills the process later, so a copy must check first. If the system reports nothing, no limit is
 * assumed.
 */
public final class FreeMemory {
  private static final long KIB = 1024;

  private FreeMemory() {}

  /**
   * Returns the free memory of the machine or of the process's tightest cgroup, whichever is less.
   */
  public static long bytes() {
    return bytes(SystemFiles.HOST);
  }

  public static long bytesOn(Topology.Node node) {
    String file = Topology.folder(node.id()) + "meminfo";
    SystemFiles system = SystemFiles.HOST;
    return KIB
        * (number(system.field(file, "MemFree"), Long.MAX_VALUE >> 12)
            + number(system.field(file, "Active(file)"), 0)
            + number(system.field(file, "Inactive(file)"), 0));
  }

  static long bytes(SystemFiles system) {
    long free = KIB * number(system.field("proc/meminfo", "MemAvailable"), Long.MAX_VALUE / KIB);
    for (String line : system.read("proc/self/cgroup").lines().toList()) {
      String[] parts = line.split(":", 3);
      boolean unified = parts.length == 3 && parts[1].isEmpty();
      if (unified || (parts.length == 3 && parts[1].matches("(.*,)?memory(,.*)?"))) {
        for (String group = parts[2] + "/"; group.contains("/"); ) {
          group = group.substring(0, group.lastIndexOf('/'));
          free = Math.min(free, unified ? leftInV2(system, group) : leftInV1(system, group));
        }
      }
    }
    return Math.max(free, 0);
  }

  private static long leftInV2(SystemFiles system, String group) {
    String folder = "sys/fs/cgroup" + group + "/memory.";
    // Above memory.high the process is not killed, but it is throttled almost to a halt.
    long limit = Math.min(limit(system, folder + "max"), limit(system, folder + "high"));
    return left(system, limit, folder + "stat", "anon", "shmem", "unevictable");
  }

  private static long leftInV1(SystemFiles system, String group) {
    String folder = "sys/fs/cgroup/memory" + group + "/memory.";
    // A container sees no folder of a parent group, whose limit shows only in the statistics.
    long inherited =
        number(system.field(folder + "stat", "hierarchical_memory_limit"), Long.MAX_VALUE);
    long limit = Math.min(limit(system, folder + "limit_in_bytes"), inherited);
    return left(system, limit, folder + "stat", "total_rss", "total_shmem", "total_unevictable");
  }

  private static long limit(SystemFiles system, String file) {
    return number(system.read(file), Long.MAX_VALUE);
  }

  private static long left(SystemFiles system, long limit, String statistics, String... held) {
    long left = limit;
    for (String name : held) {
      left -= number(system.field(statistics, name), 0);
    }
    return left;
  }

  private static long number(String text, long otherwise) {
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : otherwise;
  }
}
