package io.minwep.internal.memory;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** The NUMA nodes that this process may use. */
public final class Topology {
  /**
   * A node whose memory the process's cpuset allows.
   *
   * @param id the system's number for it
   * @param cpus its CPUs
   * @param runsHere whether the process may run on any of them
   */
  public record Node(int id, BitSet cpus, boolean runsHere) {}

  private Topology() {}

  /** Returns the current nodes, or an empty list if the system reports none. */
  public static List<Node> nodes() {
    return nodes(SystemFiles.HOST);
  }

  /** Returns the nodes on which a thread can run. No other needs a replica. */
  public static List<Node> runnableNodes() {
    return nodes().stream().filter(Node::runsHere).toList();
  }

  static List<Node> nodes(SystemFiles system) {
    BitSet allowedCpus = parseList(system.field("proc/self/status", "Cpus_allowed_list"));
    BitSet ids = parseList(system.read("sys/devices/system/node/has_memory"));
    String allowedMemory = system.field("proc/self/status", "Mems_allowed_list");
    if (!allowedMemory.isEmpty()) {
      ids.and(parseList(allowedMemory));
    }
    return ids.stream()
        .mapToObj(
            id -> {
              BitSet cpus = parseList(system.read(folder(id) + "cpulist"));
              return new Node(id, cpus, cpus.intersects(allowedCpus));
            })
        .toList();
  }

  static String folder(int node) {
    return "sys/devices/system/node/node" + node + "/";
  }

  /** Reads a list such as "0-3,8". */
  private static BitSet parseList(String list) {
    BitSet members = new BitSet();
    Pattern.compile("(\\d+)(?:-(\\d+))?")
        .matcher(list)
        .results()
        .forEach(
            range -> {
              int last = Integer.parseInt(range.group(range.group(2) == null ? 1 : 2));
              members.set(Integer.parseInt(range.group(1)), last + 1);
            });
    return members;
  }
}
