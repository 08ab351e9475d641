package io.minwep.bench.strings;

import static io.minwep.bench.report.Table.figure;

import com.sun.management.ThreadMXBean;
import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.ByteDataset;
import io.minwep.bench.data.ByteQueries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.lookup.RoundRobin;
import io.minwep.bench.peers.BytesPeer;
import io.minwep.bench.peers.BytesPeers;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.agrona.CloseHelper;

/** Measures the contenders on one dataset of byte keys, and checks every answer. */
public final class BytesRunner {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int BLOCK = 1024;

  /** The queries last for this many turns, so that a turn does not repeat a recent one's. */
  private static final int TURNS_PER_CYCLE = 7;

  private final ByteDataset dataset;
  private final String datasetId;
  private final int lookupsPerTurn;
  private final int warmupRounds;
  private final int rounds;
  private final ByteQueries queries;
  private final boolean[] found;
  private final long[] values;
  private int next;

  /** Draws the queries. A turn has {@code blocks} × 1,024 of them. */
  public BytesRunner(ByteDataset dataset, int blocks, int warmupRounds, int rounds) {
    this.dataset = dataset;
    this.warmupRounds = warmupRounds;
    this.rounds = rounds;
    datasetId = dataset.id();
    lookupsPerTurn = blocks * BLOCK;
    queries = new ByteQueries(dataset, TURNS_PER_CYCLE * lookupsPerTurn);
    found = new boolean[queries.keys.length];
    values = new long[queries.keys.length];
  }

  /**
   * Builds the contenders as maps or as sets, and measures them in turns.
   *
   * @param calls {@code GET} alone for maps, or any of the others for sets
   */
  public Table measure(List<Contender> contenders, List<BytesCalls> calls, Scratch scratch)
      throws IOException, ReflectiveOperationException {
    boolean maps = calls.contains(BytesCalls.GET);
    write(contenders.stream().map(Contender::fileOwner).distinct().toList(), maps, scratch);
    List<BytesPeer> peers = new ArrayList<>();
    try {
      List<Turn> turns = new ArrayList<>();
      for (Contender contender : contenders) {
        Path path = scratch.resolve(contender.fileOwner().toString());
        BytesPeer peer = BytesPeers.open(contender, maps, path);
        peers.add(peer);
        for (BytesCalls call : calls) {
          if (call != BytesCalls.BATCHES || contender.isMinwep()) {
            turns.add(new Turn(contender, call, peer, BenchFiles.size(path)));
          }
        }
      }
      for (BytesPeer peer : peers) {
        for (int rank = 0; rank < dataset.keys().size(); rank += 16) {
          peer.contains(dataset.keys().get(rank)); // Brings its pages into its mapping.
        }
      }
      return report(turns, RoundRobin.measure(turns, warmupRounds, rounds));
    } finally {
      CloseHelper.closeAll(peers);
    }
  }

  /**
   * Does the peers' slow builds first, and then writes every file afresh. A file that waited for
   * minutes might be paged out, and come back in small pages.
   */
  private void write(List<Contender> contenders, boolean maps, Scratch scratch) throws IOException {
    Map<Contender, Path> cached = new EnumMap<>(Contender.class);
    for (Contender peer : contenders) {
      if (!peer.isMinwep()) {
        String name = datasetId + (maps ? "-map." : "-set.") + peer;
        cached.put(
            peer, scratch.cached(name, to -> BytesPeers.write(peer, dataset.keys(), maps, to)));
      }
    }
    for (Contender contender : contenders) {
      Path path = scratch.resolve(contender.toString());
      Path original = cached.get(contender);
      if (original == null) {
        BytesPeers.write(contender, dataset.keys(), maps, path);
      } else {
        BenchFiles.copy(original, path);
      }
    }
  }

  private Table report(List<Turn> turns, double[][] nanos) {
    Table table = new Table("", turns, Turn::label);
    Function<Turn, double[]> times = turn -> nanos[turns.indexOf(turn)];
    double keys = dataset.keys().size();
    table.add("ns", turns, turn -> figure(Statistics.median(times.apply(turn))));
    table.add("Bytes a key", turns, turn -> figure((double) turn.bytes / keys));
    table.add("Bytes allocated", turns, turn -> figure(turn.allocated));
    for (Turn ours : turns.stream().filter(turn -> turn.contender.isMinwep()).toList()) {
      table.add(
          ours.label() + ", times faster",
          turns,
          other ->
              other.calls == ours.calls
                  ? figure(Statistics.medianRatio(times.apply(other), times.apply(ours)))
                  : "");
    }
    return table;
  }

  /** One contender, called in one way. */
  private final class Turn implements RoundRobin.Task {
    private final Contender contender;
    private final BytesCalls calls;
    private final BytesPeer peer;
    private final long bytes;
    private final BytesDriver driver;
    private double allocated;

    Turn(Contender contender, BytesCalls calls, BytesPeer peer, long bytes)
        throws IOException, ReflectiveOperationException {
      this.contender = contender;
      this.calls = calls;
      this.peer = peer;
      this.bytes = bytes;
      driver = BytesDriver.fresh();
    }

    String label() {
      return contender.label() + (calls == BytesCalls.BATCHES ? " in batches" : "");
    }

    /** Returns the time per lookup. */
    @Override
    public double run() throws IOException {
      int from = next;
      int to = from + lookupsPerTurn;
      next = to % found.length;
      Arrays.fill(found, from, to, false);
      Arrays.fill(values, from, to, -1);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      for (int block = from; block < to; block += BLOCK) {
        driver.run(peer, calls, queries.keys, block, block + BLOCK, found, values);
      }
      long nanos = System.nanoTime() - start;
      allocated = (double) (THREADS.getCurrentThreadAllocatedBytes() - before) / lookupsPerTurn;
      for (int i = from; i < to; i++) {
        long rank = queries.ranks[i];
        if (calls == BytesCalls.GET ? values[i] != rank : found[i] != (rank >= 0)) {
          throw new IllegalStateException(label() + " gave a wrong answer to query " + i);
        }
      }
      return (double) nanos / lookupsPerTurn;
    }
  }
}
