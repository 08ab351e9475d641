package io.minwep.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hosts that this one is not, as folders. .ci/numa tests a real one. */
class SystemFilesTest {
  @TempDir Path root;

  @Test
  void theCpusetDecidesWhichNodesCount() throws IOException {
    write(
        "proc/self/status",
        "Cpus_allowed:\tff\nCpus_allowed_list:\t1,70\nMems_allowed_list:\t0,2-3\n");
    write("sys/devices/system/node/has_memory", "0-3\n");
    write("sys/devices/system/node/node0/cpulist", "0-1,8\n");
    write("sys/devices/system/node/node2/cpulist", "4-5\n");
    write("sys/devices/system/node/node3/cpulist", "70\n");
    assertThat(Topology.nodes(new SystemFiles(root)))
        .map(node -> node.id() + " " + node.cpus() + " " + node.runsHere())
        .containsExactly("0 {0, 1, 8} true", "2 {4, 5} false", "3 {70} true");
  }

  @Test
  void anotherSystemHasNoNodesAndNoLimit() {
    assertThat(Topology.nodes(new SystemFiles(root))).isEmpty();
    assertThat(FreeMemory.bytes(new SystemFiles(root))).isGreaterThan(1L << 60);
  }

  @Test
  void theTightestLimitCountsAndThePageCacheDoesNot() throws IOException {
    SystemFiles system = new SystemFiles(root);
    write("proc/meminfo", "MemFree: 1 kB\nMemAvailable:    100 kB\n");
    assertThat(FreeMemory.bytes(system)).isEqualTo(102_400);

    write("proc/self/cgroup", "0::/pod/box\n");
    write("sys/fs/cgroup/pod/box/memory.max", "max\n");
    write("sys/fs/cgroup/pod/memory.max", "9000\n");
    write("sys/fs/cgroup/pod/memory.stat", "inactive_anon 7\nanon 1000\nfile 5000\nshmem 500\n");
    assertThat(FreeMemory.bytes(system)).isEqualTo(7500);
    write("sys/fs/cgroup/pod/memory.high", "8000\n");
    assertThat(FreeMemory.bytes(system)).isEqualTo(6500);

    write("proc/self/cgroup", "4:memory:/docker/elsewhere\n");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "4000\n");
    write("sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss 1000\n");
    assertThat(FreeMemory.bytes(system)).isEqualTo(3000);
  }

  /** A container sees its own group as the root, and no folder of a parent. */
  @Test
  void theLimitOfAHiddenParentCountsInVersion1() throws IOException {
    SystemFiles system = new SystemFiles(root);
    String unlimited = "9223372036854771712\n";
    String stat = "sys/fs/cgroup/memory/memory.stat";
    write("proc/meminfo", "MemAvailable:    100 kB\n");
    write("proc/self/cgroup", "4:memory:/pod/box\n");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", unlimited);
    write(stat, "hierarchical_memory_limit " + unlimited + "total_rss 1000\n");
    assertThat(FreeMemory.bytes(system)).isEqualTo(102_400);

    write(stat, "hierarchical_memory_limit 5000\nhierarchical_memsw_limit 9000\ntotal_rss 1000\n");
    assertThat(FreeMemory.bytes(system)).isEqualTo(4000);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }
}
