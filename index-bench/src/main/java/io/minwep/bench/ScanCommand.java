package io.minwep.bench;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.bench.data.ByteDataset;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import io.minwep.builder.BytesIndexBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "scan",
    description =
        "Reads every key in order: through a cursor, through a stream, and by rank. Integers are"
            + " also read from a mapped sorted file.")
final class ScanCommand implements Callable<Integer> {
  @Option(
      names = "--size",
      paramLabel = "POWER",
      description = "The count of integers, as a power of two.")
  int power = 24;

  @Option(
      names = "--byte-keys",
      paramLabel = "COUNT",
      description = "How many URLs, and how many hashes, to generate.")
  int byteKeys = 2_000_000;

  @Option(names = "--lines", paramLabel = "FILE", description = "Real keys too, one per line.")
  List<Path> files = List.of();

  @Option(names = "--warmup", paramLabel = "ROUNDS", description = "Unmeasured scans of each kind.")
  int warmupRounds = 3;

  @Option(names = "--rounds", description = "Measured scans of each kind.")
  int rounds = 7;

  @Mixin ContenderOption contender = new ContenderOption();
  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException {
    if (Math.min(byteKeys, rounds) < 1) {
      throw new IOException("--byte-keys and --rounds start at 1");
    }
    Table table = new Table("ns a key", "Sorted file", "Cursor", "Backwards", "Stream", "keyAt");
    for (int bits : new int[] {Long.SIZE, Integer.SIZE}) {
      measure(Dataset.of(Distribution.EVEN, bits, power), table);
    }
    try (Scratch folder = scratch.create(0)) {
      measure(ByteDataset.urls(byteKeys, folder), table);
    }
    measure(ByteDataset.hashes(byteKeys), table);
    for (Path file : files) {
      measure(ByteDataset.lines(String.valueOf(file.getFileName()), file), table);
    }
    System.out.printf("%s%n%n%s", Host.describe(), table);
    return 0;
  }

  private void measure(Dataset dataset, Table table) throws IOException {
    try (Scratch folder = scratch.create(4 * dataset.bytes());
        MappedKeys sorted = dataset.writeIn(folder).map()) {
      sorted.buildIndex(folder.resolve("index"), contender.buildOptions());
      try (Index index = Index.open(folder.resolve("index"))) {
        List<LongSupplier> scans =
            List.of(
                () -> Scans.sortedFile(sorted),
                () -> Scans.forwards(index.cursor()),
                () -> Scans.backwards(index.cursor()),
                () -> index.keys().sum(),
                () -> Scans.byRank(index));
        table.add(
            "2^" + power + " of " + dataset.bits() + " bits",
            time(scans, index.size(), Scans.sortedFile(sorted)),
            Table::figure);
      }
    }
  }

  private void measure(ByteDataset dataset, Table table) throws IOException {
    try (Scratch folder = scratch.create(4 * dataset.bytes())) {
      Path path = folder.resolve("index");
      try (BytesIndexBuilder builder =
          BytesIndexBuilder.create(path, contender.buildOptions().withKeyType(KeyType.HEX))) {
        for (byte[] key : dataset.keys()) {
          builder.add(key);
        }
        builder.finish();
      }
      try (BytesIndex index = BytesIndex.open(path)) {
        List<LongSupplier> scans =
            List.of(
                () -> Scans.forwards(index.cursor()),
                () -> Scans.backwards(index.cursor()),
                () -> index.keys().mapToLong(Scans::digest).sum(),
                () -> Scans.byRank(index));
        List<Double> times = new ArrayList<>(List.of(Double.NaN));
        times.addAll(
            time(scans, index.size(), dataset.keys().stream().mapToLong(Scans::digest).sum()));
        table.add(index.size() + " " + dataset.name(), times, Table::figure);
      }
    }
  }

  /** Runs the scans in turns, and returns each one's median time for a key. */
  private List<Double> time(List<LongSupplier> scans, long keys, long expectedSum) {
    double[][] nanos = new double[scans.size()][rounds];
    for (int round = -warmupRounds; round < rounds; round++) {
      for (int scan = 0; scan < scans.size(); scan++) {
        long start = System.nanoTime();
        if (scans.get(scan).getAsLong() != expectedSum) {
          throw new IllegalStateException("scan " + scan + " read wrong keys");
        }
        nanos[scan][Math.max(round, 0)] = (double) (System.nanoTime() - start) / keys;
      }
    }
    return Arrays.stream(nanos).map(Statistics::median).toList();
  }
}
