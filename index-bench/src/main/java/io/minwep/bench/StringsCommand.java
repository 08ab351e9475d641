package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import io.minwep.bench.data.ByteDataset;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.peers.BytesPeers;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Host;
import io.minwep.bench.strings.BytesCalls;
import io.minwep.bench.strings.BytesRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(name = "strings", description = "Times lookups of byte keys beside peers.")
final class StringsCommand implements Callable<Integer> {
  enum Keys {
    WORDS,
    URLS,
    HASHES
  }

  @Option(
      names = "--keys",
      split = ",",
      paramLabel = "NAME",
      description = "Any of words, urls and hashes. By default all, unless --lines is given.")
  List<Keys> datasets = List.of();

  @Option(
      names = "--lines",
      paramLabel = "FILE",
      description = "Real keys, one per line. Lines over 511 bytes, LMDB's limit, are left out.")
  List<Path> files = List.of();

  @Option(
      names = {"--contenders", "--peers"},
      split = ",",
      paramLabel = "NAME",
      converter = ContenderParser.class,
      description = "What to measure.")
  List<Contender> contenders = BytesPeers.SUPPORTED;

  @Option(names = "--calls", split = ",", paramLabel = "NAME", description = "How to call them.")
  List<BytesCalls> calls = List.of(BytesCalls.values());

  @Option(names = "--words", paramLabel = "FILE", description = "A word on each line.")
  Path words = Path.of("/usr/share/dict/american-english-insane");

  @Option(names = "--urls", paramLabel = "COUNT", description = "How many URLs to generate.")
  int urls = 10_000_000;

  @Option(names = "--hashes", paramLabel = "COUNT", description = "How many hashes to generate.")
  int hashes = 50_000_000;

  @Option(names = "--slabs", description = "Thousands of lookups in a turn.")
  int slabs = 256;

  @Option(
      names = "--warmup",
      paramLabel = "ROUNDS",
      description = "Unmeasured turns per contender.")
  int warmupRounds = 5;

  @Option(names = "--rounds", description = "Measured turns per contender.")
  int rounds = 11;

  @Mixin ScratchOption scratch = new ScratchOption();

  /** Also accepts {@code minwep_batches}, since minwep's batches are among the default calls. */
  static final class ContenderParser implements ITypeConverter<Contender> {
    @Override
    public Contender convert(String text) {
      String name = text.equalsIgnoreCase("minwep_batches") ? "minwep" : text;
      return BytesPeers.SUPPORTED.stream()
          .filter(contender -> contender.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(() -> new TypeConversionException("choose among " + BytesPeers.SUPPORTED));
    }
  }

  @Override
  public Integer call() throws IOException, ReflectiveOperationException {
    if (Math.min(Math.min(urls, hashes), slabs) < 1) {
      throw new IOException("--urls, --hashes and --slabs start at 1");
    }
    System.out.println(Host.describe());
    for (Keys keys : datasets.isEmpty() && files.isEmpty() ? List.of(Keys.values()) : datasets) {
      measure(load(keys));
    }
    for (Path file : files) {
      measure(ByteDataset.lines(String.valueOf(file.getFileName()), file));
    }
    return 0;
  }

  private ByteDataset load(Keys keys) throws IOException {
    if (keys == Keys.WORDS && !Files.isRegularFile(words)) {
      throw new IOException(words + ": no such file; install wamerican-insane, or pass --words");
    }
    try (Scratch folder = scratch.create(0)) {
      return switch (keys) {
        case WORDS -> ByteDataset.lines("words", words);
        case URLS -> ByteDataset.urls(urls, folder);
        case HASHES -> ByteDataset.hashes(hashes);
      };
    }
  }

  /** Measures sets and maps separately, since values make a set larger and slower. */
  private void measure(ByteDataset dataset) throws IOException, ReflectiveOperationException {
    long bytes = dataset.bytes();
    int count = dataset.keys().size();
    List<Contender> chosen = contenders.stream().distinct().toList();
    BytesRunner runner = new BytesRunner(dataset, slabs, warmupRounds, rounds);
    for (boolean maps : new boolean[] {false, true}) {
      List<BytesCalls> group =
          calls.stream().filter(call -> (call == BytesCalls.GET) == maps).toList();
      if (group.isEmpty()) {
        continue;
      }
      try (Scratch folder = scratch.create(2L * chosen.size() * (bytes + 24L * count))) {
        System.out.printf(
            "%n%s %s of %s bytes, %s:%n%n%s",
            count,
            dataset.name(),
            figure((double) bytes / count),
            maps ? "get" : "contains",
            runner.measure(chosen, group, folder));
      }
    }
  }
}
