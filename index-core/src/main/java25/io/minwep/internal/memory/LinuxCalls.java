package io.minwep.internal.memory;

import static io.minwep.internal.memory.SegmentRegion.segmentOf;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.minwep.internal.memory.Topology.Node;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Makes the system calls through {@link Libc}. */
final class LinuxCalls implements SystemCalls {
  static final int HUGE_PAGE = 2 << 20;
  static final String NO_MEMORY = "the system refused the memory; add memory";

  @Override
  public int currentCpu() {
    return Libc.currentCpu();
  }

  @Override
  public int pageSize() {
    return Libc.pageSize();
  }

  @Override
  public boolean advise(Region pages, Advice advice) {
    return Libc.advise(
        segmentOf(pages),
        switch (advice) {
          case RANDOM -> Libc.MADV_RANDOM;
          case HUGEPAGE -> Libc.MADV_HUGEPAGE;
        });
  }

  @Override
  public boolean lock(Region pages) {
    return Libc.lock(segmentOf(pages));
  }

  /** Containers often forbid {@code mbind}. A thread on each node then touches its share first. */
  @Override
  public boolean bind(Region region, List<Node> nodes) {
    MemorySegment pages = segmentOf(region);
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

  @Override
  public Region makePrivate(Region pages) {
    return new SegmentRegion(Libc.replace(segmentOf(pages)), ((SegmentRegion) pages).scope());
  }

  private static boolean touchFrom(Node node, MemorySegment pages, long share, long shares) {
    int page = Libc.pageSize();
    return CompletableFuture.supplyAsync(
            () -> {
              boolean pinned = Libc.pin(node.cpus());
              for (long at = 0; pinned && at < pages.byteSize(); at += page) {
                if (at / HUGE_PAGE % shares == share) {
                  pages.set(JAVA_BYTE, at, (byte) 0);
                }
              }
              return pinned;
            },
            task -> Thread.ofPlatform().name("minwep-first-touch").daemon().start(task))
        .join();
  }
}
