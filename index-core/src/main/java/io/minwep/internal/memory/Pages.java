package io.minwep.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.minwep.internal.memory.Topology.Node;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Private memory, and where it lies. All but {@link #allocate} need native access. */
public final class Pages {
  private static final int HUGE = 2 << 20;

  private Pages() {}

  /**
   * Returns memory that starts on a huge page. With native access it is still untouched, so that
   * advice and binding decide what it is made of.
   *
   * @throws OutOfMemoryError if the system refuses
   */
  public static MemorySegment allocate(long length, Arena arena) {
    if (NativeAccess.obstacle().isPresent()) {
      return arena.allocate(length, HUGE);
    }
    MemorySegment spare = granted(Libc.allocate(length + HUGE, arena));
    return spare.asSlice(-spare.address() & (HUGE - 1), length);
  }

  /**
   * Replaces the pages of a mapping that hold a range with untouched private memory, and returns
   * that. It goes when the mapping does.
   */
  public static MemorySegment detach(MemorySegment mapping, long from, long to, Arena arena) {
    long page = Libc.pageSize();
    long start = from & -page;
    long end = Math.min((to + page - 1) & -page, mapping.byteSize());
    return granted(Libc.replace(mapping.asSlice(start, end - start), arena));
  }

  /** Keeps pages in memory, and tells whether the system agreed. */
  public static boolean lock(MemorySegment pages) {
    return Libc.lock(pages);
  }

  /**
   * Makes untouched memory lie on one node, or spread over several, and tells whether that worked.
   * Containers often forbid {@code mbind}; a thread on each node then touches its share first.
   */
  public static boolean place(MemorySegment pages, List<Node> nodes) {
    BitSet ids = new BitSet();
    nodes.forEach(node -> ids.set(node.id()));
    if (Libc.bind(pages, nodes.size() == 1 ? Libc.MPOL_BIND : Libc.MPOL_INTERLEAVE, ids)) {
      return true;
    }
    List<Node> reachable = nodes.stream().filter(Node::runsHere).toList();
    boolean placed = reachable.size() >= Math.min(nodes.size(), 2);
    for (int i = 0; placed && i < reachable.size(); i++) {
      placed = touchFrom(reachable.get(i), pages, i, reachable.size());
    }
    return placed;
  }

  private static boolean touchFrom(Node node, MemorySegment pages, long share, long shares) {
    int page = Libc.pageSize();
    return CompletableFuture.supplyAsync(
            () -> {
              boolean pinned = Libc.pin(node.cpus());
              for (long at = 0; pinned && at < pages.byteSize(); at += page) {
                if (at / HUGE % shares == share) {
                  pages.set(JAVA_BYTE, at, (byte) 0);
                }
              }
              return pinned;
            },
            task -> Thread.ofPlatform().name("minwep-first-touch").daemon().start(task))
        .join();
  }

  private static MemorySegment granted(MemorySegment pages) {
    if (pages.byteSize() == 0) {
      throw new OutOfMemoryError("mmap failed");
    }
    return pages;
  }
}
