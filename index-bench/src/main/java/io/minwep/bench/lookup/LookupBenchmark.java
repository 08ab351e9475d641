package io.minwep.bench.lookup;

import com.sun.management.ThreadMXBean;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.lookup.ForkConfig.Turn;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.peers.Peer;
import java.io.IOException;
import java.lang.management.ManagementFactory;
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
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * One heat. Each JMH iteration is the next {@link Turn}, so a slow spell of the machine falls on
 * all contenders alike. The second thread sleeps but for {@link Calls#TWO_THREADS}.
 */
@State(Scope.Benchmark)
@Threads(2)
@SuppressWarnings("NullAway.Init") // JMH calls the setups
public class LookupBenchmark {
  /** For each thread. Their cache lines come to hundreds of megabytes before one repeats. */
  private static final int MOST_QUERIES = 1 << 22;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Param("")
  String path;

  @Param("64")
  int bits;

  @Param("ARRAYS")
  ForkConfig heat;

  private KeyFile keys;
  private Scratch scratch;
  private List<Turn> turns;
  private final Map<Contender, Peer> peers = new EnumMap<>(Contender.class);
  private final Map<Contender, Driver> drivers = new EnumMap<>(Contender.class);
  private @Nullable ProfilePolluter strangers;
  private int iterations;
  private Turn turn;
  private Peer peer;
  private Driver driver;

  /** One thread's queries. It goes on from turn to turn, so no contender warms another's cache. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Client {
    /** Counted by JMH. */
    public long lookups;

    /** Counted by JMH. */
    public long allocatedBytes;

    private Queries queries;
    private boolean[] found;
    private boolean second;
    private int from;

    /** Draws the queries. */
    @Setup
    public void draw(LookupBenchmark shared, ThreadParams thread) {
      second = thread.getThreadIndex() > 0;
      int count = Math.clamp(Long.highestOneBit(shared.keys.size()) * 16, 1 << 18, MOST_QUERIES);
      queries =
          new Queries(
              shared.keys,
              second && shared.heat != ForkConfig.ARRAYS ? 0 : count,
              thread.getThreadIndex());
      found = new boolean[count];
    }
  }

  /** Builds the contenders. */
  @Setup
  public void open() throws IOException, ReflectiveOperationException {
    keys = new KeyFile(Path.of(path), bits);
    scratch = new Scratch(Path.of(path).resolveSibling("peers"), 0);
    turns = heat.turns(keys.size());
    for (Contender contender : turns.stream().map(Turn::contender).distinct().toList()) {
      peers.put(contender, contender.open(keys, scratch.resolve(contender.name())));
      drivers.put(contender, Driver.fresh());
    }
    // Building one contender may have pushed another's pages out of memory, or out of its mapping.
    for (long rank = 0; heat == ForkConfig.STORES && rank < keys.size(); rank += 64) {
      for (Peer built : peers.values()) {
        built.contains(keys.get(rank));
      }
    }
    keys.bytes().load();
    try (KeyFile index = new KeyFile(keys.indexPath(), bits)) {
      index.bytes().load();
    }
    strangers = heat == ForkConfig.MIXED ? new ProfilePolluter(scratch) : null;
  }

  /** Passes the turn on. */
  @Setup(Level.Iteration)
  public void nextTurn() throws IOException {
    turn = turns.get(iterations++ % turns.size());
    peer = Objects.requireNonNull(peers.get(turn.contender()));
    driver = Objects.requireNonNull(drivers.get(turn.contender()));
    if (strangers != null && turn.contender() == Contender.MINWEP) {
      strangers.visit(driver, turn.calls());
    }
  }

  /** Looks up a slab of queries, and checks every answer. */
  @Benchmark
  public void slab(Client client) throws IOException {
    if (client.second && turn.calls() != Calls.TWO_THREADS) {
      LockSupport.parkNanos(2_000_000);
      return;
    }
    int from = client.from;
    int to = from + Driver.SLAB;
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    driver.run(peer, turn.calls(), client.queries.keys, from, client.found);
    client.allocatedBytes += THREADS.getCurrentThreadAllocatedBytes() - allocated;
    int wrong = Arrays.mismatch(client.found, from, to, client.queries.present, from, to);
    if (wrong >= 0 && turn.contender().kind() != Contender.Kind.LIMIT) {
      throw new IllegalStateException(
          turn + " is wrong about " + client.queries.keys[from + wrong]);
    }
    Arrays.fill(client.found, from, to, false);
    client.lookups += Driver.SLAB;
    client.from = to % client.found.length;
  }

  /** Closes the contenders and deletes their files. */
  @TearDown
  public void close() throws IOException {
    for (Peer open : peers.values()) {
      open.close();
    }
    scratch.close();
    keys.close();
  }
}
