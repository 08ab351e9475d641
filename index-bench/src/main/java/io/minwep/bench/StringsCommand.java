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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  @Option(names = "--peers", split = ",", paramLabel = "NAME", description = "The first leads.")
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
    System.out.println(Host.describe());
    for (Keys keys : datasets) {
      ByteDataset dataset =
          switch (keys) {
            case WORDS -> ByteDataset.words(words);
            case URLS -> ByteDataset.urls(urls);
            case HASHES -> ByteDataset.hashes(hashes);
          };
      long bytes = dataset.bytes();
      List<BytesPeer> peers = new ArrayList<>();
      try (Scratch folder = scratch.create(12 * bytes)) {
        try {
          for (BytesContender contender : contenders) {
            Path own = Files.createDirectory(folder.resolve(contender.name()));
            peers.add(contender.open(dataset.keys(), bytes, own.resolve("keys")));
          }
          System.out.printf(
              "%n%s %s, %s bytes each:%n%n%s",
              dataset.keys().size(),
              dataset.name(),
              figure((double) bytes / dataset.keys().size()),
              race(dataset, bytes, peers, folder));
        } finally {
          for (BytesPeer peer : peers) {
            peer.close();
          }
        }
      }
    }
    return 0;
  }

  private Table race(ByteDataset dataset, long bytes, List<BytesPeer> peers, Scratch folder)
      throws IOException {
    present = new boolean[7 * slabs * SLAB];
    queries = dataset.queries(present);
    next = 0;
    // Building one contender may have pushed another's pages out of memory, or out of its mapping.
    for (int rank = 0; rank < dataset.keys().size(); rank += 16) {
      for (BytesPeer peer : peers) {
        peer.contains(dataset.keys().get(rank));
      }
    }
    double[][] nanos = new double[peers.size()][rounds];
    double[] allocated = new double[peers.size()];
    for (int round = -WARM_ROUNDS; round < rounds; round++) {
      for (int i = 0; i < peers.size(); i++) {
        boolean[] found = new boolean[queries.length];
        long before = THREADS.getCurrentThreadAllocatedBytes();
        nanos[i][Math.max(round, 0)] = turn(peers.get(i), found);
        allocated[i] = (THREADS.getCurrentThreadAllocatedBytes() - before) / (1.0 * slabs * SLAB);
      }
    }
    Table table = new Table("", "ns", "× the first's time", "Size / bare keys", "Bytes allocated");
    for (int i = 0; i < peers.size(); i++) {
      double[] own = nanos[i];
      table.add(
          contenders.get(i).label(),
          figure(Results.median(Arrays.stream(own))),
          figure(Results.medianRatio(own, nanos[0])),
          "%.3f"
              .formatted(
                  peers.get(i).bytes().orElse(size(folder.resolve(contenders.get(i).name())))
                      / (double) bytes),
          figure(allocated[i]));
    }
    return table;
  }

  /** Returns the time of a lookup, having checked every answer. */
  private double turn(BytesPeer peer, boolean[] found) throws IOException {
    int from = next;
    int to = from + slabs * SLAB;
    next = to % queries.length;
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
