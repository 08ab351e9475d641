package io.minwep.bench.lookup;

import com.sun.management.ThreadMXBean;
import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.Queries;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.peers.Minwep;
import io.minwep.bench.peers.Peer;
import io.minwep.bench.peers.Peers;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * One fork of the lookup benchmark. Each JMH iteration is the next {@link Turn}, so a slow period
 * of the machine affects all contenders alike. A second thread runs only for {@link
 * Calls#TWO_THREADS}.
 *
 * <p>This class, and all that it calls for {@link ForkConfig#OTHER_JAVA}, must use only Java 17's
 * API. {@code BenchTest} checks that where a Java 17 is installed.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the setups
public class LookupBenchmark {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static final int HEATING_LOOKUPS = 1 << 20;

  @Param("")
  String keysPath;

  @Param("")
  String folder;

  @Param("64")
  int bits;

  @Param("ARRAYS")
  ForkConfig config;

  @Param("")
  String round;

  private ForkFiles files;
  private List<Turn> turns;
  private final Map<Contender, Peer> peers = new EnumMap<>(Contender.class);
  private final Map<Contender, Driver> drivers = new EnumMap<>(Contender.class);
  private @Nullable ProfilePolluter polluter;
  private int iterations;
  private Turn turn;
  private Peer peer;
  private Driver driver;

  /** One thread's queries. Each turn continues where the last stopped, so no cache is warm. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Client {
    /** Counted by JMH. */
    public long lookups;

    /** Counted by JMH. */
    public long allocatedBytes;

    private final long[] ranks = new long[Driver.BLOCK];
    private Queries queries;
    private boolean[] found;
    private boolean second;
    private int from;

    /** Reads the queries. */
    @Setup
    public void read(LookupBenchmark shared, ThreadParams thread) throws IOException {
      second = thread.getThreadIndex() > 0;
      queries = Queries.read(shared.files.queries(thread.getThreadIndex()));
      found = new boolean[queries.keys.length];
    }
  }

  /** Opens the contenders, and reports their sizes. */
  @Setup
  public void open() throws IOException, ReflectiveOperationException {
    KeyFile keys = new KeyFile(Path.of(keysPath), bits);
    files = new ForkFiles(Path.of(folder));
    turns = Turn.parse(round);
    Files.writeString(files.javaVersion(), System.getProperty("java.version"));
    polluter = config == ForkConfig.MIXED ? new ProfilePolluter(files.folder()) : null;
    for (Contender contender : turns.stream().map(Turn::contender).distinct().toList()) {
      Path path = files.of(contender);
      // The polluter can reach an index's code only if they share a class loader.
      boolean polluted = polluter != null && contender.isMinwep();
      Peer opened = polluted ? new Minwep(path) : Peers.open(contender, keys, path);
      peers.put(contender, opened);
      drivers.put(contender, Driver.fresh());
      long size = opened.memoryBytes() + BenchFiles.size(path);
      Files.writeString(files.size(contender), Long.toString(size));
    }
    System.gc(); // Otherwise what the builds left would be collected during the turns.
    pageIn(keys);
    heatIndexes();
  }

  /**
   * An index gets code of its own only under a steady load. Short turns among many contenders may
   * never add up to that, and then some forks would measure the shared code and others not.
   */
  private void heatIndexes() throws IOException {
    long[] keys = Queries.read(files.queries(0)).keys;
    boolean[] found = new boolean[keys.length];
    for (Map.Entry<Contender, Peer> entry : peers.entrySet()) {
      for (int i = 0; entry.getKey().isMinwep() && i < HEATING_LOOKUPS; i += Peer.BATCH) {
        entry.getValue().contains(keys, found, i % keys.length);
      }
    }
  }

  /** Building one contender may have pushed another's pages out of memory or out of its mapping. */
  private void pageIn(KeyFile keys) throws IOException {
    for (Contender contender : peers.keySet()) {
      BenchFiles.load(files.of(contender));
    }
    if (config == ForkConfig.STORES) {
      for (Peer store : peers.values()) {
        keys.forEach(
            (rank, key) -> {
              if (rank % 64 == 0) {
                store.contains(key);
              }
            });
      }
    }
  }

  /** Moves to the next turn. */
  @Setup(Level.Iteration)
  public void nextTurn() throws IOException {
    turn = turns.get(iterations++ % turns.size());
    peer = Objects.requireNonNull(peers.get(turn.contender()));
    driver = Objects.requireNonNull(drivers.get(turn.contender()));
    if (polluter != null && turn.contender().isMinwep()) {
      polluter.pollute(driver, turn.calls());
    }
  }

  /** Looks up a block of queries, and checks every answer. */
  @Benchmark
  public void lookUp(Client client) throws IOException {
    if (client.second && turn.calls() != Calls.TWO_THREADS) {
      LockSupport.parkNanos(2_000_000);
      return;
    }
    Queries queries = client.queries;
    int from = client.from;
    int to = from + Driver.BLOCK;
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    driver.run(peer, turn.calls(), queries.keys, from, client.found, client.ranks);
    client.allocatedBytes += THREADS.getCurrentThreadAllocatedBytes() - allocated;
    int wrong =
        turn.calls() == Calls.RANK
            ? Arrays.mismatch(client.ranks, 0, Driver.BLOCK, queries.ranks, from, to)
            : Arrays.mismatch(client.found, from, to, queries.present, from, to);
    if (wrong >= 0 && turn.contender().isSearch()) {
      throw new IllegalStateException(turn + " is wrong about " + queries.keys[from + wrong]);
    }
    Arrays.fill(client.found, from, to, false);
    client.lookups += Driver.BLOCK;
    client.from = to % client.found.length;
  }

  /** Closes the contenders. */
  @TearDown
  public void close() throws IOException {
    for (Peer open : peers.values()) {
      open.close();
    }
  }
}
