package io.minwep.builder.embedding;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import io.minwep.PlacementException;
import io.minwep.builder.embedding.Guest.Region;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Checks where each placement's pages lie. It runs as root in the machine that .ci/numa boots,
 * which has processor 0 on node 0 and processor 1 on node 1.
 */
public final class NumaProbe {
  private final Path path;
  private final long pages;
  private Map<Long, Region> before = Map.of();

  private NumaProbe(Path path) throws IOException {
    this.path = path;
    pages = Math.ceilDiv(Files.size(path), 4096);
  }

  /** Takes an index of even numbers. */
  public static void main(String[] args) throws Exception {
    NumaProbe probe = new NumaProbe(Path.of(args[0]));
    probe.replicated("mbind");
    probe.interleaved("mbind");
    probe.topReplicated();
    Guest.forbidMbind();
    probe.replicated("first touch");
    probe.interleaved("first touch");
    probe.confined();
  }

  private void replicated(String how) throws Exception {
    try (Index index = open(Placement.REPLICATED)) {
      List<Region> copies = fresh(pages);
      check(
          copies.size() == 2
              && copies.stream()
                  .allMatch(copy -> copy.line().contains("bind:") == how.equals("mbind")),
          copies);
      checkEachNodeReadsItsOwn(index, copies);
    }
    check(fresh(pages).isEmpty(), fresh(pages));
    System.out.println("ok: REPLICATED by " + how);
  }

  private void interleaved(String how) throws Exception {
    try (Index index = open(Placement.INTERLEAVED)) {
      List<Region> copies = fresh(pages);
      check(copies.size() == 1, copies);
      check(
          Math.min(copies.getFirst().pages("N0"), copies.getFirst().pages("N1")) > pages * 0.4,
          copies);
      check(Evens.answersRightly(index), "a wrong answer");
    }
    System.out.println("ok: INTERLEAVED by " + how);
  }

  private void topReplicated() throws Exception {
    try (Index index = open(Placement.TOP_REPLICATED)) {
      index.verify();
      List<Region> parts = fresh(1).stream().filter(part -> part.line().contains("bind:")).toList();
      check(parts.size() == 4, "a top and a guide for each node: " + parts);
      // The guide is a bitmap, which takes 4% of the file on each node.
      check(parts.stream().mapToLong(part -> part.pages("anon")).sum() < pages / 10, parts);
      checkEachNodeReadsItsOwn(index, parts);
    }
    check(fresh(1).stream().noneMatch(part -> part.line().contains("bind:")), fresh(1));
    System.out.println("ok: TOP_REPLICATED");
  }

  /** A control group first holds the process to node 1, and then leaves no room for a copy. */
  private void confined() throws Exception {
    Path group = Path.of("/sys/fs/cgroup/service");
    Files.writeString(group.resolveSibling("cgroup.subtree_control"), "+cpuset +memory");
    Files.createDirectory(group);
    Files.writeString(group.resolve("cpuset.mems"), "1");
    Files.writeString(group.resolve("cgroup.procs"), Long.toString(ProcessHandle.current().pid()));
    before = Guest.regions();
    try (Index index =
        Index.open(path, IndexOptions.defaults().withPlacement(Placement.REPLICATED))) {
      check(index.placement().value() == Placement.COPIED, index.placement());
      check(fresh(pages).size() == 1 && fresh(pages).getFirst().liesOnlyOn(1), fresh(pages));
    }
    System.out.println("ok: a cpuset of one node");
    Files.writeString(group.resolve("memory.max"), "30M");
    try (Index index = open(Placement.COPIED)) {
      check(false, index.placement());
    } catch (PlacementException e) {
      System.out.println("ok: " + e.getMessage());
    }
  }

  /** Spoils what lies on node 1, which only a thread on node 1 may notice. */
  private static void checkEachNodeReadsItsOwn(Index index, List<Region> regions) throws Exception {
    for (int node = 0; node < 2; node++) {
      int id = node;
      check(
          regions.stream().filter(part -> part.liesOnlyOn(id)).count() == regions.size() / 2,
          regions);
      check(answersRightlyOn(node, index), "a wrong answer on node " + node);
    }
    regions.stream().filter(part -> part.liesOnlyOn(1)).forEach(Region::spoil);
    check(answersRightlyOn(0, index), "node 0 reads the copy on node 1");
    check(!answersRightlyOn(1, index), "node 1 does not read its own copy");
  }

  private static boolean answersRightlyOn(int cpu, Index index) throws Exception {
    return Guest.on(
        cpu,
        () -> {
          try {
            return Evens.answersRightly(index);
          } catch (UncheckedIOException damage) {
            return false;
          }
        });
  }

  private Index open(Placement placement) throws IOException {
    before = Guest.regions();
    return Index.open(
        path, IndexOptions.defaults().withPlacement(placement).withPlacementRequired(true));
  }

  /** Returns the private regions of at least so many pages that the last opening made. */
  private List<Region> fresh(long leastPages) throws IOException {
    return Guest.regions().values().stream()
        .filter(
            region -> region.pages("anon") >= leastPages && !before.containsKey(region.address()))
        .toList();
  }

  private static void check(boolean rule, Object evidence) {
    if (!rule) {
      throw new AssertionError(evidence);
    }
  }
}
