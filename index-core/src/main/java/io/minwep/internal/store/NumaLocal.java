package io.minwep.internal.store;

import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Topology.Node;
import io.minwep.internal.search.integer.IntegerSearch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the readers of each NUMA replica of an index. Every lookup passes through here, so this is
 * also where closing stops them.
 */
public final class NumaLocal {
  private final int[] replicaOfCpu;

  /** Empty after {@link #close}. */
  private volatile List<Readers> replicas;

  /** The fast path: set only while there is exactly one replica. */
  private volatile @Nullable Readers only;

  /** Its search of integers, where one more read would cost the shortest lookups a twentieth. */
  private volatile @Nullable IntegerSearch onlyIntegers;

  /** Takes one replica for each node, or a single replica and no nodes. */
  NumaLocal(List<Readers> replicas, List<Node> nodes) {
    this.replicas = replicas;
    only = replicas.size() == 1 ? replicas.get(0) : null;
    onlyIntegers = replicas.size() == 1 ? replicas.get(0).integers() : null;
    replicaOfCpu = new int[nodes.stream().mapToInt(node -> node.cpus().length()).max().orElse(0)];
    for (int i = 0; i < nodes.size(); i++) {
      for (int cpu : nodes.get(i).cpus().stream().toArray()) {
        replicaOfCpu[cpu] = i;
      }
    }
  }

  /**
   * Returns the replica on the calling thread's node, or the first if that node has none.
   *
   * @throws IllegalStateException after {@link #close}
   */
  public Readers get() {
    Readers replica = only;
    return replica != null ? replica : choose();
  }

  /** Returns {@code get().integerSearch()}. */
  public IntegerSearch integerSearch() {
    IntegerSearch search = onlyIntegers;
    return search != null ? search : get().integerSearch();
  }

  /** Stops new lookups, and drops the references that would keep buffers mapped. */
  void close() {
    replicas = List.of();
    only = null;
    onlyIntegers = null;
  }

  private Readers choose() {
    List<Readers> open = replicas;
    if (open.isEmpty()) {
      throw new IllegalStateException("Already closed");
    }
    int cpu = Platform.CURRENT.systemCalls().currentCpu();
    return open.get(cpu >= 0 && cpu < replicaOfCpu.length ? replicaOfCpu[cpu] : 0);
  }
}
