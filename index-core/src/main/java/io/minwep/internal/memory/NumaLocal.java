package io.minwep.internal.memory;

import io.minwep.internal.memory.Topology.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds one {@code T} per NUMA replica of an index; {@link #get} returns the caller's.
 *
 * @param <T> a reader of one replica
 */
public final class NumaLocal<T> {
  private final int[] replicaOfCpu;

  /** Empty after {@link #close}. */
  private volatile List<T> replicas;

  /** The fast path: set only while there is exactly one replica. */
  private volatile @Nullable T only;

  /** Takes one replica for each node, or a single replica and no nodes. */
  public NumaLocal(List<T> replicas, List<Node> nodes) {
    this.replicas = replicas;
    only = replicas.size() == 1 ? replicas.get(0) : null;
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
  public T get() {
    T replica = only;
    return replica != null ? replica : choose();
  }

  /** Stops new lookups, and drops the references that would keep buffers mapped. */
  public void close() {
    replicas = List.of();
    only = null;
  }

  private T choose() {
    List<T> open = replicas;
    if (open.isEmpty()) {
      throw new IllegalStateException("Already closed");
    }
    int cpu = Platform.CURRENT.systemCalls().currentCpu();
    return open.get(cpu >= 0 && cpu < replicaOfCpu.length ? replicaOfCpu[cpu] : 0);
  }
}
