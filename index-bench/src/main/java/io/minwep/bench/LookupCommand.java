package io.minwep.bench;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.ForkRunner;
import io.minwep.bench.lookup.LookupRunner;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Turn;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.LookupTables;
import io.minwep.bench.report.Plot;
import io.minwep.bench.report.Results;
import io.minwep.bench.report.SizePlot;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "lookup",
    description = "Times integer lookups beside peers, and writes tables, JSON and two plots.",
    sortOptions = false)
final class LookupCommand implements Callable<Integer> {
  @Mixin DatasetOptions keys = new DatasetOptions();

  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description =
          "What to measure: ${COMPLETION-CANDIDATES}. By default all, but elias_fano and roaring"
              + " run in the fork arrays only if they are named.")
  List<Contender> contenders = List.of();

  @Option(names = "--calls", split = ",", paramLabel = "NAME", description = "How to call them.")
  List<Calls> calls = List.of(Calls.values());

  @Option(
      names = {"--configs", "--heats"},
      split = ",",
      paramLabel = "NAME",
      description =
          "The kinds of fork: arrays, stores, no_flags, avx2, vector_128 and mixed. By default, all"
              + " but the first run only on 64-bit keys that are even or at least 2^24, and with"
              + " --keys.")
  List<ForkConfig> configs = List.of();

  @Option(
      names = "--java",
      paramLabel = "HOME",
      description = "Also measure with no flags on this Java, 17 or later: the fork other_java.")
  @Nullable Path javaHome;

  @Option(names = "--forks", description = "JVMs of each kind. Each contender's best one counts.")
  int forks = 3;

  @Option(
      names = "--warmup",
      paramLabel = "ROUNDS",
      description = "Unmeasured turns per contender.")
  int warmupRounds = 12;

  @Option(names = "--rounds", description = "Measured turns per contender.")
  int rounds = 7;

  @Option(names = "--millis", description = "The length of a turn.")
  int millis = 60;

  @Option(names = "--jvm-flag", paramLabel = "FLAG", description = "Add a flag to every fork.")
  List<String> flags = List.of();

  @Option(names = "--output", paramLabel = "FOLDER", description = "Where the results go.")
  Path output = Path.of("bench-results");

  @Option(names = "--resume", description = "Keep the results in the output, and skip their forks.")
  boolean resume;

  @Mixin ScratchOption scratch = new ScratchOption();

  private final List<Measurement> measurements = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    if (Math.min(Math.min(forks, rounds), millis) < 1 || warmupRounds < 0) {
      throw new IOException("--forks, --rounds and --millis start at 1, and --warmup at 0");
    }
    ForkRunner forkRunner = new ForkRunner(rounds, millis, flags, output.resolve("jmh.log"));
    LookupRunner runner = new LookupRunner(forkRunner, forks, warmupRounds, otherJava());
    List<Dataset> datasets = keys.datasets();
    Path json = Files.createDirectories(output).resolve("lookup.json");
    if (resume && Files.exists(json)) {
      measurements.addAll(read(json));
    }
    Results results = new Results(Host.describe(), measurements);
    for (Dataset dataset : datasets) {
      Map<ForkConfig, List<Turn>> plan = plan(dataset);
      if (!plan.isEmpty()) {
        try (Scratch folder = scratch.create(diskBytes(dataset, plan))) {
          measurements.addAll(runner.run(dataset, plan, folder));
        }
        Files.writeString(json, new Gson().toJson(results));
      }
    }
    if (measurements.isEmpty()) {
      throw new IOException(
          "no chosen fork runs these contenders and calls; change --configs, --contenders or"
              + " --calls");
    }
    String report =
        """
        %s

        A time is the median round of the contender's fastest fork. A ratio of speeds below 1 means that
        the other contender is faster.

        %sBytes that minwep allocated per lookup, at most: %s
        """
            .formatted(
                results.machine(), LookupTables.of(results), Table.figure(results.mostAllocated()));
    Files.writeString(output.resolve("lookup.md"), report);
    System.out.print(report);
    Plot.draw(results, output.resolve("lookup.png"));
    SizePlot.draw(results, output.resolve("sizes.png"));
    System.err.println("The tables, the JSON and the plots are in " + output);
    return 0;
  }

  private @Nullable Path otherJava() throws IOException {
    if (javaHome == null) {
      if (configs.contains(ForkConfig.OTHER_JAVA)) {
        throw new IOException("the fork other_java needs a JVM; pass --java HOME");
      }
      return null;
    }
    Path java = javaHome.resolve("bin").resolve("java");
    if (!Files.isExecutable(java)) {
      throw new IOException(java + ": no such program; pass --java the home of a JDK or JRE");
    }
    return java;
  }

  private static List<Measurement> read(Path json) throws IOException {
    try {
      return new Gson().fromJson(Files.readString(json), Results.class).measurements();
    } catch (JsonParseException e) {
      throw new IOException(json + ": it is damaged or from another version; drop --resume", e);
    }
  }

  /** Returns the turns of each kind of fork that is still to run on a dataset. */
  private Map<ForkConfig, List<Turn>> plan(Dataset dataset) {
    Measurement.Keys name = Measurement.Keys.of(dataset);
    Map<ForkConfig, List<Turn>> plan = new EnumMap<>(ForkConfig.class);
    for (ForkConfig config : ForkConfig.values()) {
      List<Turn> turns = config.turns(dataset.size(), contenders, calls);
      boolean done =
          measurements.stream().anyMatch(m -> m.config() == config && m.dataset().equals(name));
      if (isChosen(config, dataset) && !turns.isEmpty() && !done) {
        plan.put(config, turns);
      }
    }
    return plan;
  }

  private boolean isChosen(ForkConfig config, Dataset dataset) {
    if (config == ForkConfig.OTHER_JAVA) {
      return javaHome != null;
    }
    if (config == ForkConfig.AVX2 && !System.getProperty("os.arch").matches("amd64|x86_64")) {
      return false;
    }
    return configs.isEmpty()
        ? config == ForkConfig.ARRAYS || keys.getsEveryConfig(dataset)
        : configs.contains(config);
  }

  /** Estimates the room for the keys, five copies of them, the indexes, and two of each store. */
  private long diskBytes(Dataset dataset, Map<ForkConfig, List<Turn>> plan) {
    long indexes =
        plan.values().stream()
            .flatMap(List::stream)
            .map(turn -> turn.contender().fileOwner())
            .filter(Contender::isMinwep)
            .distinct()
            .count();
    long stores = plan.containsKey(ForkConfig.STORES) ? 100 * dataset.size() : 0;
    return (6 + 2 * indexes) * dataset.bytes() + stores;
  }
}
