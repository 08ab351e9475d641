package io.minwep;

import io.minwep.internal.MoreMath;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Advice;
import io.minwep.internal.memory.FreeMemory;
import io.minwep.internal.memory.NativeAccess;
import io.minwep.internal.memory.Pages;
import io.minwep.internal.memory.Topology;
import io.minwep.internal.memory.Topology.Node;
import io.minwep.internal.store.IndexFile;
import io.minwep.internal.store.IndexSource;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Brings one index into memory as its options ask, or as near to that as the host allows. */
final class Placer {
  private static final String UNBOUND = "the system allows neither mbind nor pinning a thread";

  /** Smaller copies are not worth asking about: the JVM itself takes as much unasked. */
  private static final long TRIFLE = 1 << 20;

  private final String source;
  private final IndexSource origin;
  private final IndexOptions options;
  private final Arena arena;
  private final long length;

  /** The whole index: once, or once for each of {@link #nodes}. */
  final List<MemorySegment> copies = new ArrayList<>();

  List<Node> nodes = List.of();
  Choice<Placement> placement;
  Choice<Access> access = new Choice<>(Access.NORMAL, "the index is not mapped");

  Placer(String source, IndexSource origin, IndexOptions options, Arena arena) {
    this.source = source;
    this.origin = origin;
    this.options = options;
    this.arena = arena;
    length = origin.header().fileLength();
    placement = new Choice<>(options.placement, "as asked");
  }

  /** Fills {@link #copies}, and tells whether they are private. */
  boolean place() throws IOException, FormatViolation {
    boolean copied =
        switch (options.placement) {
          case MAPPED, PRELOADED, LOCKED, TOP_REPLICATED -> false;
          case COPIED, INTERLEAVED, REPLICATED -> true;
        };
    try {
      if (!copied && origin instanceof IndexFile file) {
        map(file);
        return false;
      }
      if (!copied) {
        fallBack(Placement.COPIED, "only a file can be mapped");
      }
      copy();
      return true;
    } catch (OutOfMemoryError e) {
      throw new PlacementException(
          source, options.placement, "the system refused the memory; map the index instead");
    }
  }

  private void map(IndexFile file) throws IOException, FormatViolation {
    if (is(Placement.TOP_REPLICATED)) {
      findNodes(Placement.MAPPED);
    }
    do {
      copies.add(file.map(arena));
      advise(copies.getLast());
    } while (copies.size() < nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      replicateTop(file, copies.get(i), nodes.get(i));
    }
    if ((is(Placement.LOCKED) || is(Placement.PRELOADED)) && length > FreeMemory.bytes()) {
      fallBack(Placement.MAPPED, shortage(length, FreeMemory.bytes()));
    }
    if (is(Placement.LOCKED) && NativeAccess.obstacle().isPresent()) {
      fallBack(Placement.PRELOADED, NativeAccess.obstacle().orElseThrow());
    }
    if (is(Placement.LOCKED) && !Pages.lock(copies.getFirst())) {
      fallBack(
          Placement.PRELOADED, "the system refused to lock " + length + " bytes; see ulimit -l");
    }
    if (is(Placement.PRELOADED)) {
      copies.getFirst().load();
    }
  }

  private void advise(MemorySegment mapping) {
    Optional<String> refusal =
        switch (options.access) {
          case NORMAL -> Optional.of("no advice was asked for");
          case RANDOM -> Advice.RANDOM.give(mapping);
          case HUGE_PAGES -> Advice.HUGEPAGE.give(mapping);
        };
    access =
        new Choice<>(
            refusal.isPresent() ? Access.NORMAL : options.access, refusal.orElse("as asked"));
  }

  /** A node's view is a mapping of the whole file, with private pages in the place of some. */
  private void replicateTop(IndexFile file, MemorySegment view, Node node)
      throws IOException, FormatViolation {
    Header header = file.header();
    TreeShape shape = header.shape();
    long top = Header.PAGE + shape.topStart() * header.encoding().bytes();
    replicate(file, view, node, top, top + (long) shape.topSize() * header.encoding().bytes());
    Section guide = header.section(Section.GUIDE).orElse(null);
    if (guide != null) {
      replicate(file, view, node, guide.offset(), guide.end());
    }
  }

  private void replicate(IndexFile file, MemorySegment view, Node node, long from, long to)
      throws IOException, FormatViolation {
    if (from < to) {
      checkFits(to - from, Math.min(FreeMemory.bytes(), FreeMemory.bytesOn(node)));
      MemorySegment pages = Pages.detach(view, from, to, arena);
      var _ = Advice.HUGEPAGE.give(pages);
      if (!Pages.place(pages, List.of(node))) {
        fallBack(Placement.MAPPED, UNBOUND);
      }
      file.read(pages.address() - view.address(), pages);
    }
  }

  private void copy() throws IOException, FormatViolation {
    List<Node> spread = List.of();
    if (is(Placement.REPLICATED)) {
      findNodes(Placement.COPIED);
    } else if (is(Placement.INTERLEAVED)) {
      spread = several(Topology.nodes(), Placement.COPIED);
    }
    if (length > TRIFLE) {
      checkFits(length * Math.max(nodes.size(), 1), FreeMemory.bytes());
    }
    for (Node node : nodes) {
      checkFits(length, FreeMemory.bytesOn(node));
    }
    do {
      addCopy(nodes.isEmpty() ? spread : List.of(nodes.get(copies.size())));
    } while (copies.size() < nodes.size());
  }

  private void addCopy(List<Node> where) throws IOException, FormatViolation {
    MemorySegment copy = Pages.allocate(length, arena);
    Optional<String> smallPages = Advice.HUGEPAGE.give(copy);
    if (smallPages.isPresent() && is(options.placement)) {
      placement = new Choice<>(placement.value(), "on ordinary pages, as " + smallPages.get());
    }
    if (!where.isEmpty() && !Pages.place(copy, where)) {
      fallBack(Placement.COPIED, UNBOUND);
      nodes = List.of();
      if (!copies.isEmpty()) {
        copies.subList(1, copies.size()).clear();
        return;
      }
    }
    if (copies.isEmpty()) {
      origin.copyTo(copy);
    } else {
      copy.copyFrom(copies.getFirst());
    }
    copies.add(copy.asReadOnly());
  }

  /** A node on which no thread can run needs no copy. */
  private void findNodes(Placement otherwise) throws PlacementException {
    nodes = several(Topology.nodes().stream().filter(Node::runsHere).toList(), otherwise);
  }

  private List<Node> several(List<Node> found, Placement otherwise) throws PlacementException {
    Optional<String> obstacle = NativeAccess.obstacle();
    if (obstacle.isEmpty() && found.size() > 1) {
      return found;
    }
    fallBack(otherwise, obstacle.orElse("this process has only one NUMA node"));
    return List.of();
  }

  private boolean is(Placement current) {
    return placement.value() == current;
  }

  private void fallBack(Placement instead, String reason) throws PlacementException {
    if (options.placementRequired) {
      throw new PlacementException(
          source, options.placement, reason + "; change that, or do not require the placement");
    }
    placement = new Choice<>(instead, reason);
  }

  /** Leaves a tenth for the rest of the process. */
  private void checkFits(long needed, long free) throws PlacementException {
    if (needed > free - free / 10) {
      throw new PlacementException(
          source,
          options.placement,
          shortage(needed, free) + "; map the index instead, or add memory");
    }
  }

  private static String shortage(long needed, long free) {
    return "it needs "
        + MoreMath.ceilDiv(needed, 1 << 20)
        + " MiB, and "
        + (free >> 20)
        + " MiB are free";
  }
}
