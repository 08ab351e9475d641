package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import com.maxmind.db.CHMCache;
import com.maxmind.db.InvalidDatabaseException;
import com.maxmind.db.Reader;
import io.minwep.BytesIndex;
import io.minwep.Value;
import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.Networks;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.lookup.RoundRobin;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import io.minwep.builder.BuildOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "maxmind",
    description = {
      "Times get(InetAddress) on a MaxMind database's networks, beside its reader with a cache.",
      "The index holds each record as text, and the reader decodes it to a map, so choose a"
          + " database with small records."
    })
final class MaxMindCommand implements Callable<Integer> {
  private static final int BLOCK = 1024;

  @Parameters(paramLabel = "FILE", description = "An .mmdb file.")
  Path file = Path.of("");

  @Option(names = "--slabs", description = "Thousands of lookups in a turn.")
  int slabs = 256;

  @Option(
      names = "--warmup",
      paramLabel = "ROUNDS",
      description = "Unmeasured turns per contender.")
  int warmupRounds = 5;

  @Option(names = "--rounds", description = "Measured turns per contender.")
  int rounds = 11;

  @Mixin ContenderOption contender = new ContenderOption();
  @Mixin ScratchOption scratch = new ScratchOption();

  /** Holds a block's answers, so that the JIT cannot drop the work of making them. */
  private final @Nullable Object[] answers = new Object[BLOCK];

  private interface BlockLookup {
    void run(int from) throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": no such file; check the path");
    }
    if (slabs < 1) {
      throw new IOException("--slabs starts at 1");
    }
    BuildOptions options = contender.buildOptions();
    try (Scratch folder = scratch.create(20 * Files.size(file));
        Reader reader = openCopy(folder)) {
      Networks networks = new Networks(reader);
      Path path = folder.resolve("networks.mwep");
      networks.buildIndex(path, options);
      try (BytesIndex index = BytesIndex.open(path)) {
        Table table = new Table("", contender.chosen.label(), "MaxMind's reader", "Times faster");
        addRow(table, "IPv4, ns", networks.draw(4, slabs * BLOCK), index, reader);
        addRow(table, "IPv6, ns", networks.draw(16, slabs * BLOCK), index, reader);
        table.add("Ranges", Long.toString(index.size()), Integer.toString(networks.size()), "");
        table.add(
            "File, bytes", Long.toString(Files.size(path)), Long.toString(Files.size(file)), "");
        double share = (double) Files.size(path) / (double) Files.size(file);
        table.add("File / the database", figure(share), figure(1), "");
        System.out.printf("%s%n%n%s", Host.describe(), table);
      }
    }
    return 0;
  }

  /** Opens a fresh copy, which gets huge pages as the index does. */
  private Reader openCopy(Scratch folder) throws IOException {
    Path copy = folder.resolve("copy.mmdb");
    BenchFiles.copy(file, copy);
    try {
      return new Reader(copy.toFile(), new CHMCache());
    } catch (InvalidDatabaseException e) {
      throw new IOException(file + ": this is not a MaxMind database; pass an .mmdb file", e);
    }
  }

  private void addRow(
      Table table, String label, InetAddress[] addresses, BytesIndex index, Reader reader)
      throws IOException {
    if (addresses.length == 0) {
      return;
    }
    for (InetAddress address : addresses) {
      String expected = String.valueOf(reader.get(address, Map.class));
      if (!index.get(address).map(Value::asText).equals(Optional.of(expected))) {
        throw new IllegalStateException("the index and the reader disagree about " + address);
      }
    }
    BlockLookup ours =
        from -> {
          for (int i = 0; i < BLOCK; i++) {
            answers[i] = index.get(addresses[from + i]).orElseThrow().asText();
          }
        };
    BlockLookup theirs =
        from -> {
          for (int i = 0; i < BLOCK; i++) {
            answers[i] = reader.get(addresses[from + i], Map.class);
          }
        };
    List<RoundRobin.Task> tasks = List.of(() -> time(ours), () -> time(theirs));
    double[][] nanos = RoundRobin.measure(tasks, warmupRounds, rounds);
    table.add(
        label,
        figure(Statistics.median(nanos[0])),
        figure(Statistics.median(nanos[1])),
        figure(Statistics.medianRatio(nanos[1], nanos[0])));
  }

  private double time(BlockLookup lookup) throws IOException {
    long start = System.nanoTime();
    for (int block = 0; block < slabs; block++) {
      lookup.run(block * BLOCK);
    }
    return (double) (System.nanoTime() - start) / slabs / BLOCK;
  }
}
