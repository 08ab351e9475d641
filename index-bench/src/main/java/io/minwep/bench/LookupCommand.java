package io.minwep.bench;

import com.google.gson.Gson;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.ForkRunner;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Plot;
import io.minwep.bench.report.Ratios;
import io.minwep.bench.report.Results;
import io.minwep.bench.report.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "lookup",
    description = "Times contains() beside its peers, and writes tables, JSON and a plot.",
    sortOptions = false)
final class LookupCommand implements Callable<Integer> {
  @Option(names = "--quick", description = "About two minutes: even 64-bit keys, up to 2^24.")
  boolean quick;

  @Option(names = "--sizes", split = ",", paramLabel = "POWER", description = "Powers of two.")
  List<Integer> sizes = List.of(12, 16, 20, 24, 28);

  @Option(names = "--bits", split = ",", paramLabel = "BITS", description = "Widths of key.")
  List<Integer> widths = List.of(64, 32);

  @Option(names = "--distributions", split = ",", paramLabel = "NAME", description = "Of keys.")
  List<Distribution> distributions = List.of(Distribution.values());

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Real keys instead: unsigned, one on each line, or SOSD's *_uint32 or *_uint64.")
  List<Path> files = List.of();

  @Option(
      names = "--heats",
      split = ",",
      paramLabel = "HEAT",
      description =
          "Of arrays, stores, no_flags, avx2, vector_128 and mixed. Unless named, all but the first"
              + " run only on 64-bit keys that are even or at least 2^24, and on real keys.")
  List<ForkConfig> heats = List.of();

  @Option(names = "--rounds", description = "Measured turns for each contender.")
  int rounds = 7;

  @Option(names = "--millis", description = "The length of a turn.")
  int millis = 60;

  @Option(names = "--jvm-flag", paramLabel = "FLAG", description = "Add a flag to every heat.")
  List<String> flags = List.of();

  @Option(names = "--output", paramLabel = "FOLDER", description = "Where the results go.")
  Path output = Path.of("bench-results");

  @Option(names = "--resume", description = "Keep the heats that are in the output already.")
  boolean resume;

  @Mixin ScratchOption scratch = new ScratchOption();

  private final List<Measurement> measurements = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    if (sizes.stream().anyMatch(power -> power < 8 || power > 28)
        || !List.of(32, 64).containsAll(widths)
        || Math.min(rounds, millis) < 1) {
      throw new IOException("--sizes go from 8 to 28, --bits are 32 or 64, and counts from 1");
    }
    Path json = Files.createDirectories(output).resolve("lookup.json");
    if (resume && Files.exists(json)) {
      measurements.addAll(
          new Gson().fromJson(Files.readString(json), Results.class).measurements());
    }
    Results results = new Results(Host.describe(), measurements);
    for (Dataset dataset : datasets()) {
      measure(dataset);
      Files.writeString(json, new Gson().toJson(results));
    }
    String report =
        """
        %s

        A cell after the first row is how many times faster minwep is. Below 1, the peer wins. A
        peer with no batches is called once for each key.

        %s%s
        Bytes that minwep allocated for a lookup, at most: %.2f
        """
            .formatted(
                results.machine(),
                Ratios.of(results),
                Targets.of(results),
                results.mostAllocated());
    Files.writeString(output.resolve("lookup.md"), report);
    System.out.print(report);
    Plot.draw(results, output.resolve("lookup.png"));
    System.err.println("The tables, the JSON and the plot are in " + output);
    return 0;
  }

  private List<Dataset> datasets() throws IOException {
    List<Dataset> datasets = new ArrayList<>();
    for (Path file : files) {
      datasets.add(Dataset.read(file));
    }
    for (int bits : files.isEmpty() ? widths : List.<Integer>of()) {
      for (int power : sizes) {
        for (Distribution distribution : distributions) {
          if (!quick || (bits == 64 && power <= 24 && distribution == Distribution.EVEN)) {
            datasets.add(Dataset.of(distribution, bits, power));
          }
        }
      }
    }
    return datasets;
  }

  private List<ForkConfig> heatsFor(Dataset dataset) {
    boolean even = dataset.name().equals(Distribution.EVEN.toString());
    boolean all =
        quick
            ? dataset.size() == 1 << 20
            : !files.isEmpty() || (dataset.bits() == 64 && (even || dataset.size() >= 1 << 24));
    return !heats.isEmpty()
        ? heats
        : all ? List.of(ForkConfig.values()) : List.of(ForkConfig.ARRAYS);
  }

  private void measure(Dataset dataset) throws IOException {
    Measurement.Keys name = new Measurement.Keys(dataset.name(), dataset.bits(), dataset.size());
    List<ForkConfig> wanted =
        heatsFor(dataset).stream()
            .filter(
                heat ->
                    heat != ForkConfig.AVX2
                        || System.getProperty("os.arch").matches("amd64|x86_64"))
            .filter(
                heat ->
                    measurements.stream()
                        .noneMatch(m -> m.heat() == heat && m.dataset().equals(name)))
            .toList();
    if (wanted.isEmpty()) {
      return;
    }
    long room =
        2 * dataset.bytes() + (wanted.contains(ForkConfig.STORES) ? 64 * dataset.size() : 0);
    ForkRunner runner = new ForkRunner(rounds, millis, flags, output.resolve("jmh.log"));
    try (Scratch folder = scratch.create(room);
        KeyFile keys = dataset.writeIn(folder)) {
      keys.buildIndex();
      for (ForkConfig heat : wanted) {
        System.err.println(name + ", " + dataset.bits() + " bits: " + heat);
        measurements.addAll(runner.run(heat, name, keys));
      }
    }
  }
}
