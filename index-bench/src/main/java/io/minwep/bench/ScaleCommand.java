package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import io.minwep.Access;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Table;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "scale",
    description = {
      "Builds, checks and times all 2^32 u32 keys, then 2^32-1 i64 keys (32 GiB).",
      "For packed the i64 keys are 2^32, with small irregular gaps."
    })
final class ScaleCommand implements Callable<Integer> {
  @Option(names = "--size", paramLabel = "POWER", description = "The key count, as a power of two.")
  int power = 32;

  @Option(names = "--checks", description = "How many random ranks to check.")
  int checks = 10_000_000;

  @Option(names = "--types", split = ",", paramLabel = "TYPE", description = "u32, i64 or both.")
  List<KeyType> types = List.of(KeyType.U32, KeyType.I64);

  @Option(
      names = "--gap",
      paramLabel = "POWER",
      description =
          "The mean gap between i64 keys, as a power of two. By default 32, or 8 for packed.")
  @Nullable Integer gapPower;

  @Mixin ContenderOption contender = new ContenderOption();
  @Mixin ScratchOption scratch = new ScratchOption();

  /** Keys that are a function of their rank, so that no copy is needed to check an answer. */
  private record ComputedKeys(KeyType type, long size, int gapPower) {
    boolean hasGaps() {
      return type == KeyType.I64;
    }

    /** Estimates an index's size. */
    long bytes(boolean packed) {
      if (packed) {
        return hasGaps() ? size * (gapPower / Byte.SIZE + 2) : size / 4;
      }
      return size * (hasGaps() ? Long.BYTES : Integer.BYTES);
    }

    /** An i64 key is a random even number within its rank's slice. Half of them are negative. */
    long key(long rank) {
      long hash = rank * 0x9e3779b97f4a7c15L;
      hash = (hash ^ (hash >>> 29)) * 0xbf58476d1ce4e5b9L;
      return hasGaps()
          ? ((rank - (size + 1) / 2) << gapPower) + (hash >>> (Long.SIZE + 1 - gapPower) << 1)
          : rank;
    }
  }

  @Override
  public Integer call() throws IOException {
    if (power < 8
        || power > 32
        || checks < 1
        || !List.of(KeyType.U32, KeyType.I64).containsAll(types)) {
      throw new IOException(
          "--size goes from 8 to 32, --checks from 1, and --types are u32 or i64");
    }
    int gap = Objects.requireNonNullElse(gapPower, isPacked() ? 8 : 32);
    if (gap < 2 || gap > 32) {
      throw new IOException("--gap goes from 2 to 32");
    }
    Table table =
        new Table(
            "Keys",
            "GiB",
            "Bytes a key",
            "Build, s",
            "MiB/s",
            "Ranks checked",
            "Access",
            "Lookup, µs",
            "Faults");
    for (KeyType type : types) {
      long size = (1L << power) - (type == KeyType.I64 && !isPacked() ? 1 : 0);
      ComputedKeys keys = new ComputedKeys(type, size, gap);
      if (type == types.getFirst() || Scratch.hasRoom(scratch.parent, keys.bytes(isPacked()))) {
        measure(keys, table);
      } else {
        System.err.println(
            "The " + type + " keys are left out: " + scratch.parent + " has too little room.");
      }
    }
    System.out.printf(
        "%s, a heap of %d MiB%n%n%s",
        Host.describe(), Runtime.getRuntime().maxMemory() >> 20, table);
    return 0;
  }

  private boolean isPacked() {
    return contender.chosen == Contender.PACKED;
  }

  private void measure(ComputedKeys keys, Table table) throws IOException {
    try (Scratch folder = scratch.create(keys.bytes(isPacked()))) {
      Path path = folder.resolve("scale.mwep");
      System.err.println(keys.size() + " " + keys.type() + " keys: building");
      long start = System.nanoTime();
      build(keys, path);
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      System.err.println(keys.size() + " " + keys.type() + " keys: checking");
      long checked = check(keys, path);
      Access access = Files.size(path) < Host.memoryBytes() * 0.8 ? Access.NORMAL : Access.RANDOM;
      Trial trial = time(keys, path, access);
      table.add(
          keys.size() + " " + keys.type(),
          figure((double) Files.size(path) / (1 << 30)),
          figure((double) Files.size(path) / (double) keys.size()),
          figure(seconds),
          figure((double) Files.size(path) / (1 << 20) / seconds),
          Long.toString(checked),
          access.name(),
          figure(trial.micros()),
          figure(trial.faults()));
    }
  }

  private void build(ComputedKeys keys, Path path) throws IOException {
    BuildOptions options =
        contender.buildOptions().withKeyType(keys.type()).withExpectedKeys(keys.size());
    long[] block = new long[4096];
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      for (long from = 0; from < keys.size(); from += block.length) {
        for (int i = 0; i < block.length; i++) {
          block[i] = keys.key(from + i);
        }
        builder.add(block, 0, (int) Math.min(block.length, keys.size() - from));
      }
      builder.finish();
    }
  }

  /** Checks ranks in ascending order, so that a file larger than memory is read only once. */
  private long check(ComputedKeys keys, Path path) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long checked = 0;
    try (Index index = Index.open(path)) {
      expect(index.size() == keys.size(), keys, "size", 0);
      long stride = Math.max(keys.size() / checks, 1);
      for (long from = 0; from + stride <= keys.size(); from += stride, checked++) {
        check(keys, index, from + random.nextLong(stride));
      }
      // Ranks and byte offsets cross 2^31 and 2^32 near these powers. A key's slot differs from
      // its rank by at most two bottom subtrees and the top, which the margin covers.
      long margin = Math.min(1 << 19, keys.size());
      for (int edge = Math.max(power - 4, 0); edge <= power; edge++) {
        long to = Math.min((1L << edge) + margin, keys.size());
        for (long rank = Math.max((1L << edge) - margin, 0); rank < to; rank++, checked++) {
          check(keys, index, rank);
        }
      }
      expect(!index.contains(keys.key(keys.size() - 1) + 1), keys, "contains", keys.size());
    }
    return checked;
  }

  private static void check(ComputedKeys keys, Index index, long rank) {
    long key = keys.key(rank);
    expect(index.keyAt(rank) == key, keys, "keyAt", rank);
    expect(index.contains(key), keys, "contains", rank);
    expect(index.rank(key) == rank, keys, "rank", rank);
    if (keys.hasGaps()) {
      expect(!index.contains(key + 1), keys, "contains", rank);
      expect(index.floorIndex(key + 1) == rank, keys, "floorIndex", rank);
    }
  }

  /** Returns the second of two trials, since the first compiles the code and reads the guide. */
  private static Trial time(ComputedKeys keys, Path path, Access access) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    int count = access == Access.NORMAL ? 1 << 20 : 1 << 16;
    long[] queries = new long[count];
    boolean[] present = new boolean[count];
    try (Index index = Index.open(path, IndexOptions.defaults().withAccess(access))) {
      for (int trial = 1; ; trial++) {
        for (int i = 0; i < count; i++) {
          present[i] = !keys.hasGaps() || random.nextBoolean();
          queries[i] = keys.key(random.nextLong(keys.size())) + (present[i] ? 0 : 1);
        }
        Trial result = Trial.of(index::contains, queries, present);
        if (trial == 2) {
          return result;
        }
      }
    }
  }

  private static void expect(boolean right, ComputedKeys keys, String lookup, long rank) {
    if (!right) {
      throw new IllegalStateException(lookup + " is wrong at rank " + rank + " of " + keys);
    }
  }
}
