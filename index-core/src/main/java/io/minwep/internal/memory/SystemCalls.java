package io.minwep.internal.memory;

import io.minwep.Access;
import io.minwep.internal.memory.Topology.Node;
import java.util.List;
import java.util.Optional;

/** The Linux calls that decide where pages are, and how they are read in. */
public interface SystemCalls {
  /** Returns the CPU that the calling thread is running on. */
  int currentCpu();

  /** Returns the size of an ordinary page. */
  int pageSize();

  /** Asks for random access or huge pages, by {@code madvise}. Returns any reason for refusal. */
  Optional<String> advise(Region pages, Access access);

  /** Calls {@code mlock}, and tells whether it succeeded. */
  boolean lock(Region pages);

  /** Binds untouched memory to one node, or interleaves it over several. Tells whether it did. */
  boolean bind(Region pages, List<Node> nodes);

  /**
   * Replaces whole pages of a mapping with untouched private memory, which is freed with the
   * mapping. Returns a view through which to fill that memory before the mapping is shared.
   *
   * @throws OutOfMemoryError as {@link MemoryScope#allocate} does
   */
  Region makePrivate(Region pages);
}
