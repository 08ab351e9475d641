package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.Placement;
import io.minwep.PlacementException;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import io.minwep.internal.memory.SystemCalls;
import io.minwep.internal.memory.Topology;
import io.minwep.internal.memory.Topology.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Brings one index into memory as its options ask, or as close to that as the host allows. */
final class Placer {
  private static final String CANNOT_BIND = "the system allows neither mbind nor pinning a thread";

  private final String name;
  private final IndexSource source;
  private final OpenOptions options;
  private final MemoryScope scope;
  private final long length;
  private final MemoryFit fit;

  private final List<Region> replicas = new ArrayList<>();
  private List<Node> nodes = List.of();
  private Choice<Placement> placement;
  private Choice<Access> access = new Choice<>(Access.NORMAL, "the index is not mapped");

  Placer(String name, IndexSource source, OpenOptions options, MemoryScope scope) {
    this.name = name;
    this.source = source;
    this.options = options;
    this.scope = scope;
    length = source.header().fileLength();
    fit = new MemoryFit(name, options);
    placement = new Choice<>(options.placement(), "as asked");
  }

  /** Maps or copies a file, or copies a stream. */
  OpenFile place() throws IOException, FormatViolation {
    if (!options.copies() && source instanceof IndexFile file) {
      map(file);
      return finish(options.verification());
    }
    return copyInstead("only a file can be mapped");
  }

  /** Uses another library's memory in place, or else copies it. */
  OpenFile borrow(ExternalMemory memory) throws IOException, FormatViolation {
    if (memory.obstacle.isPresent()) {
      return copyInstead("memory cannot be read by its address, as " + memory.obstacle.get());
    }
    replicas.add(memory.view.apply(scope));
    source.header().checkLength(replicas.get(0).length());
    placement = new Choice<>(Placement.MAPPED, "it lies in the caller's memory");
    access = new Choice<>(Access.NORMAL, placement.reason());
    return finish(options.verification());
  }

  private OpenFile copyInstead(String whyNotMapped) throws IOException, FormatViolation {
    if (!options.copies()) {
      fallBack(Placement.COPIED, whyNotMapped);
    }
    copy();
    return finish(/* verify= */ true);
  }

  private OpenFile finish(boolean verify) throws IOException, FormatViolation {
    OpenFile file = new OpenFile(name, source.header(), replicas, nodes, placement, access);
    if (verify) {
      file.verify();
    }
    return file;
  }

  private void map(IndexFile file) throws IOException, FormatViolation {
    if (is(Placement.TOP_REPLICATED)) {
      nodes = ifSeveral(Topology.runnableNodes(), Placement.MAPPED);
    }
    do {
      Region mapping = file.map(scope);
      advise(mapping);
      replicas.add(mapping);
    } while (replicas.size() < nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      replicateTop(file, replicas.get(i), nodes.get(i));
    }
    Optional<String> shortage =
        options.preloads() ? MemoryFit.whyNotResident(length) : Optional.empty();
    if (shortage.isPresent()) {
      fallBack(Placement.MAPPED, shortage.get());
    }
    if (is(Placement.LOCKED)) {
      lock(replicas.get(0));
    }
    if (is(Placement.PRELOADED)) {
      replicas.get(0).load();
    }
  }

  private void lock(Region mapping) throws PlacementException {
    Optional<String> obstacle = Platform.CURRENT.systemCallObstacle();
    if (obstacle.isPresent()) {
      fallBack(Placement.PRELOADED, obstacle.get());
    } else if (!Platform.CURRENT.systemCalls().lock(mapping)) {
      fallBack(
          Placement.PRELOADED, "the system refused to lock " + length + " bytes; see ulimit -l");
    }
  }

  private void advise(Region mapping) {
    Optional<String> refusal =
        options.access() == Access.NORMAL
            ? Optional.of("no advice was asked for")
            : advise(mapping, options.access());
    access =
        refusal
            .map(why -> new Choice<>(Access.NORMAL, why))
            .orElse(new Choice<>(options.access(), "as asked"));
  }

  /** Returns the reason if the advice was not taken. */
  private static Optional<String> advise(Region pages, Access advice) {
    return Platform.CURRENT
        .systemCallObstacle()
        .or(() -> Platform.CURRENT.systemCalls().advise(pages, advice));
  }

  /** In one node's mapping, replaces the top of the tree and the guide with local copies. */
  private void replicateTop(IndexFile file, Region mapping, Node node)
      throws IOException, FormatViolation {
    Header header = file.header();
    TreeShape shape = header.shape();
    long top = header.tree().offset() + shape.topStart() * header.encoding().bytes();
    replicate(file, mapping, node, top, top + (long) shape.topSize() * header.encoding().bytes());
    Section guide = header.guide().orElse(null);
    if (guide != null) {
      replicate(file, mapping, node, guide.offset(), guide.end());
    }
  }

  private void replicate(IndexFile file, Region mapping, Node node, long from, long to)
      throws IOException, FormatViolation {
    if (from == to) {
      return;
    }
    fit.checkCopyOn(to - from, node);
    SystemCalls system = Platform.CURRENT.systemCalls();
    long page = system.pageSize();
    long start = from & -page;
    long end = Math.min((to + page - 1) & -page, length);
    Region pages = allocate(() -> system.makePrivate(mapping.slice(start, end - start)));
    advise(pages, Access.HUGE_PAGES);
    if (!system.bind(pages, List.of(node))) {
      fallBack(Placement.MAPPED, CANNOT_BIND);
    }
    file.read(start, pages);
  }

  private void copy() throws IOException, FormatViolation {
    List<Node> interleaved = List.of();
    if (is(Placement.REPLICATED)) {
      nodes = ifSeveral(Topology.runnableNodes(), Placement.COPIED);
    } else if (is(Placement.INTERLEAVED)) {
      interleaved = ifSeveral(Topology.nodes(), Placement.COPIED);
    }
    fit.checkCopies(length, nodes);
    do {
      addCopy(nodes.isEmpty() ? interleaved : List.of(nodes.get(replicas.size())));
    } while (replicas.size() < nodes.size());
  }

  private void addCopy(List<Node> where) throws IOException, FormatViolation {
    Region copy = allocate(() -> scope.allocate(length));
    Optional<String> smallPages = advise(copy, Access.HUGE_PAGES);
    if (smallPages.isPresent() && is(options.placement())) {
      placement = new Choice<>(placement.value(), "on ordinary pages, as " + smallPages.get());
    }
    if (!where.isEmpty() && !Platform.CURRENT.systemCalls().bind(copy, where)) {
      fallBack(Placement.COPIED, CANNOT_BIND);
      nodes = List.of();
      if (!replicas.isEmpty()) {
        replicas.subList(1, replicas.size()).clear();
        return;
      }
    }
    if (replicas.isEmpty()) {
      source.copyTo(copy);
    } else {
      copy.copyFrom(replicas.get(0));
    }
    replicas.add(copy);
  }

  private Region allocate(Supplier<Region> allocation) throws PlacementException {
    try {
      return allocation.get();
    } catch (OutOfMemoryError e) {
      throw new PlacementException(
          name, options.placement(), e.getMessage() + ", or map the index instead");
    }
  }

  /** Returns the nodes if NUMA placement is possible on them. Otherwise falls back. */
  private List<Node> ifSeveral(List<Node> found, Placement otherwise) throws PlacementException {
    Optional<String> obstacle = Platform.CURRENT.systemCallObstacle();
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
    placement = options.fallBack(name, instead, reason);
  }
}
