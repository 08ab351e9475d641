package io.minwep.bench.report;

import static io.minwep.bench.lookup.Calls.BATCHES;
import static io.minwep.bench.lookup.Calls.DEPENDENT;
import static io.minwep.bench.lookup.Calls.INDEPENDENT;
import static io.minwep.bench.lookup.Calls.TWO_THREADS;
import static io.minwep.bench.peers.Contender.HASH_SET;
import static io.minwep.bench.peers.Contender.HEAP_BINARY;
import static io.minwep.bench.peers.Contender.LMDB;
import static io.minwep.bench.peers.Contender.MAPPED_BINARY;
import static io.minwep.bench.peers.Contender.MINWEP;
import static io.minwep.bench.peers.Contender.ROCKSDB;
import static io.minwep.bench.peers.Contender.S_PLUS_TREE;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The speeds that minwep aims for with 64-bit keys, beside the worst and best that were seen. */
public final class Targets {
  private final Results results;
  private final Table table = new Table("Times faster", "Aim", "Worst", "Best", "Short of the aim");

  private Targets(Results results) {
    this.results = results;
  }

  /** Returns the table as Markdown. */
  public static String of(Results results) {
    Targets targets = new Targets(results);
    targets.addAll();
    return targets.table.isEmpty() ? "" : targets.table.toString();
  }

  private void addAll() {
    List<Keys> wide = results.datasets().stream().filter(keys -> keys.bits() == 64).toList();
    List<Keys> large = wide.stream().filter(keys -> keys.size() >= 1 << 24).toList();
    List<Keys> small = wide.stream().filter(keys -> keys.size() <= 1 << 20).toList();
    List<Keys> even = large.stream().filter(keys -> keys.name().equals("even")).toList();

    against(MAPPED_BINARY, INDEPENDENT, 3, large);
    add("independent calls, than the best ordered peer", 1.1, large, this::overBestOrderedPeer);
    against(MAPPED_BINARY, DEPENDENT, 1.7, large);
    against(S_PLUS_TREE, DEPENDENT, 1.3, large);
    against(MAPPED_BINARY, BATCHES, 10, large);
    against(S_PLUS_TREE, BATCHES, 1, large);
    add("even keys, than a hash set", 0.5, even, keys -> lead(keys, HASH_SET, INDEPENDENT));
    against(LMDB, INDEPENDENT, 4, large);
    against(ROCKSDB, INDEPENDENT, 4, large);
    add(
        "no flags, than mapped binary search",
        2,
        large,
        keys -> overBinary(keys, ForkConfig.NO_FLAGS));
    add(
        "AVX2, than AVX-512",
        0.8,
        large,
        keys -> overBinary(keys, ForkConfig.AVX2) / overBinary(keys, ForkConfig.ARRAYS));
    add(
        "among other indexes, than mapped binary search",
        3,
        large,
        keys -> overBinary(keys, ForkConfig.MIXED));
    add(
        "two threads, than one",
        1.8,
        large,
        keys -> results.lead(keys, ForkConfig.ARRAYS, MINWEP, INDEPENDENT, TWO_THREADS));
    add(
        "up to 2^20 keys, than Arrays.binarySearch",
        3,
        small,
        keys -> lead(keys, HEAP_BINARY, INDEPENDENT));
  }

  private void against(Contender peer, Calls calls, double aim, List<Keys> datasets) {
    add(calls.label() + ", than " + peer.label(), aim, datasets, keys -> lead(keys, peer, calls));
  }

  private void add(String label, double aim, List<Keys> datasets, ToDoubleFunction<Keys> ratio) {
    List<Keys> measured =
        datasets.stream()
            .filter(keys -> !Double.isNaN(ratio.applyAsDouble(keys)))
            .sorted(Comparator.comparingDouble(ratio))
            .toList();
    if (!measured.isEmpty()) {
      table.add(
          label,
          Table.figure(aim),
          Table.figure(ratio.applyAsDouble(measured.getFirst())),
          Table.figure(ratio.applyAsDouble(measured.getLast())),
          measured.stream()
              .filter(keys -> ratio.applyAsDouble(keys) < aim)
              .map(Keys::toString)
              .collect(Collectors.joining(", ")));
    }
  }

  private double lead(Keys keys, Contender peer, Calls calls) {
    return results.lead(keys, Results.home(peer), peer, calls);
  }

  private double overBinary(Keys keys, ForkConfig heat) {
    return results.lead(keys, heat, MAPPED_BINARY, INDEPENDENT);
  }

  private double overBestOrderedPeer(Keys keys) {
    return Arrays.stream(Contender.values())
        .filter(peer -> peer != MINWEP && peer.kind() == Contender.Kind.ORDERED)
        .mapToDouble(peer -> lead(keys, peer, INDEPENDENT))
        .filter(ratio -> !Double.isNaN(ratio))
        .min()
        .orElse(Double.NaN);
  }
}
