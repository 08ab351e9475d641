package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import com.sun.management.ThreadMXBean;
import io.minwep.bench.data.ByteDataset;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.peers.BytesContender;
import io.minwep.bench.peers.BytesPeer;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Results;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "strings", description = "Times lookups of words, URLs and hashes beside peers.")
final class StringsCommand implements Callable<Integer> {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int WARM_ROUNDS = 5;
  private static final int SLAB = 1024;

  enum Keys {
    WORDS,
    URLS,
    HASHES
  }

  @Option(names = "--keys", split = ",", paramLabel = "NAME", description = "The datasets.")
  List<Keys> datasets = List.of(Keys.values());

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description = "The first races each other.")
  List<BytesContender> contenders = List.of(BytesContender.values());

  @Option(names = "--words", paramLabel = "FILE", description = "A word on each line.")
  Path words = Path.of("/usr/share/dict/american-english-insane");

  @Option(names = "--urls", paramLabel = "COUNT", description = "How many to make.")
  int urls = 10_000_000;

  @Option(names = "--hashes", paramLabel = "COUNT", description = "How many to make.")
  int hashes = 50_000_000;

  @Option(names = "--slabs", description = "Thousands of lookups in a turn.")
  int slabs = 256;

  @Option(names = "--rounds", description = "Turns for each contender.")
  int rounds = 11;

  @Mixin ScratchOption scratch = new ScratchOption();

  private byte[][] queries = {};
  private boolean[] present = {};

  /** Goes on from turn to turn, so that no turn repeats the queries of the one before. */
  private int next;

  @Override
  public Integer call() throws IOException {
    if (contenders.size() < 2) {
      throw new IOException("--peers needs at least two names");
    }
    System.out.println(Host.describe());
    for (Keys keys : datasets) {
      ByteDataset dataset =
          switch (keys) {
            case WORDS -> ByteDataset.words(words);
            case URLS -> ByteDataset.urls(urls);
            case HASHES -> ByteDataset.hashes(hashes);
          };
      long bytes = dataset.bytes();
      present = new boolean[7 * slabs * SLAB];
      queries = dataset.queries(present);
      next = 0;
      Table table =
          new Table(
              "",
              "ns",
              "The first's ns",
              "× the first's time",
              "Size / bare keys",
              "Bytes allocated");
      for (BytesContender rival : contenders.subList(1, contenders.size())) {
        table.add(duel(dataset, bytes, rival));
      }
      System.out.printf(
          "%n%s %s, %s bytes each, beside %s:%n%n%s",
          dataset.keys().size(),
          dataset.name(),
          figure((double) bytes / dataset.keys().size()),
          contenders.getFirst().label(),
          table);
    }
    return 0;
  }

  /**
   * Races the first contender, built anew, against one other. A file that waited for minutes while
   * the rest were built might be paged out, and come back in small pages.
   */
  private String[] duel(ByteDataset dataset, long bytes, BytesContender rival) throws IOException {
    try (Scratch folder = scratch.create(6 * bytes)) {
      Path home = Files.createDirectory(folder.resolve("rival"));
      try (BytesPeer other = rival.open(dataset.keys(), bytes, home.resolve("keys"));
          BytesPeer first =
              contenders.getFirst().open(dataset.keys(), bytes, folder.resolve("first"))) {
        for (int rank = 0; rank < dataset.keys().size(); rank += 16) {
          other.contains(dataset.keys().get(rank));
          first.contains(dataset.keys().get(rank));
        }
        double[] firsts = new double[rounds];
        double[] others = new double[rounds];
        double allocated = 0;
        boolean[] found = new boolean[queries.length];
        for (int round = -WARM_ROUNDS; round < rounds; round++) {
          firsts[Math.max(round, 0)] = turn(first, found);
          long before = THREADS.getCurrentThreadAllocatedBytes();
          others[Math.max(round, 0)] = turn(other, found);
          allocated = (THREADS.getCurrentThreadAllocatedBytes() - before) / (1.0 * slabs * SLAB);
        }
        return new String[] {
          rival.label(),
          figure(Results.median(Arrays.stream(others))),
          figure(Results.median(Arrays.stream(firsts))),
          figure(Results.medianRatio(others, firsts)),
          String.format(Locale.ROOT, "%.3f", other.bytes().orElse(size(home)) / (double) bytes),
          figure(allocated)
        };
      }
    }
  }

  /** Returns the time of a lookup, having checked every answer. */
  private double turn(BytesPeer peer, boolean[] found) throws IOException {
    int from = next;
    int to = from + slabs * SLAB;
    next = to % queries.length;
    Arrays.fill(found, from, to, false);
    long start = System.nanoTime();
    for (int slab = from; slab < to; slab += SLAB) {
      peer.contains(queries, found, slab, slab + SLAB);
    }
    long nanos = System.nanoTime() - start;
    if (!Arrays.equals(found, from, to, present, from, to)) {
      throw new IllegalStateException(peer + " gave a wrong answer");
    }
    return (double) nanos / (to - from);
  }

  private static long size(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
