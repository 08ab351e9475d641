package io.minwep.internal.memory;

import io.minwep.internal.memory.Topology.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something made once for each copy of an index, of which a thread gets the one on its own node.
 *
 * @param <T> what was made
 */
public final class NumaLocal<T> {
  private final List<T> copies;
  private final int[] copyOfCpu;
  private volatile boolean closed;

  /** Is set while there is just one copy, and it is open: the case that must cost nothing. */
  private @Nullable T only;

  /** Takes one thing, or one for each of these nodes. */
  public NumaLocal(List<T> copies, List<Node> nodes) {
    this.copies = copies;
    only = copies.size() == 1 ? copies.getFirst() : null;
    copyOfCpu = new int[nodes.stream().mapToInt(node -> node.cpus().length()).max().orElse(0)];
    for (int i = 0; i < nodes.size(); i++) {
      for (int cpu : nodes.get(i).cpus().stream().toArray()) {
        copyOfCpu[cpu] = i;
      }
    }
  }

  /**
   * Returns the calling thread's. A processor on a node with no copy gets the first.
   *
   * @throws IllegalStateException after {@link #close}
   */
  public T get() {
    T known = only;
    return known != null ? known : choose();
  }

  /** Ends all use, also of memory whose owner is not an arena. */
  public void close() {
    closed = true;
    only = null;
  }

  private T choose() {
    if (closed) {
      throw new IllegalStateException("Already closed");
    }
    int cpu = copies.size() == 1 ? -1 : Libc.currentCpu();
    return copies.get(cpu >= 0 && cpu < copyOfCpu.length ? copyOfCpu[cpu] : 0);
  }
}
