package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The search of a file's tree. It starts on the class that files share, and moves to a class of its
 * own if it proves hot. That saves some 20 ns a lookup, but costs metaspace and compiling, and is a
 * loss if many indexes take turns in the instruction cache.
 *
 * <p>Lookups read and write the fields without synchronizing. A lost count only delays the move,
 * and a search is safe to publish because its fields are final.
 */
public final class AdaptiveSearch extends IntegerSearch {
  /** At this rate, the saving is about 1% of a core. */
  static final int HOT_LOOKUPS = 1 << 17;

  private static final long HOT_NANOS = 250_000_000;

  private final KeyColumn column;
  private final @Nullable Plan plan;
  private final IntegerSearch shared;
  private final AtomicBoolean requested = new AtomicBoolean();

  /** The search on a class of its own, once there is one. */
  private @Nullable IntegerSearch own;

  /** Cleared once the search has proved hot, so that threads then write no shared memory. */
  private boolean counting;

  private long lookups;
  private long countingSince = System.nanoTime();
  private volatile boolean closed;
  private volatile @Nullable String code;

  /** Searches a file's tree, which for byte keys holds their heads. */
  public AdaptiveSearch(Region file, Header header) {
    plan = Plan.isTiny(header) ? null : Plan.of(file, header);
    column = plan == null ? Tree.of(file, header) : plan.keys();
    shared = plan == null ? new LinearSearch(column, header) : Specializer.shared(plan);
    counting = plan != null && Specializer.ENABLED;
    code = Specializer.ENABLED ? null : "shared code, as " + Specializer.PROPERTY + " is false";
  }

  /** Says which code is serving and why, or returns null while it is too cold to need its own. */
  public @Nullable String describeCode() {
    return Specializer.isWaiting(this)
        ? "shared code, as " + Specializer.MAX_COPIES + " other open files have their own"
        : code;
  }

  /** Lets another file have this one's place among those with a class of their own. */
  public void close() {
    closed = true;
    Specializer.withdraw(this);
  }

  @Override
  public long keyAt(long rank) {
    return column.get(rank);
  }

  @Override
  public void read(long firstRank, long[] keys, int count) {
    column.read(firstRank, keys, count);
  }

  // A single lookup has two call sites, so that the hot one sees few classes and can be inlined.
  @Override
  public long find(long key) {
    IntegerSearch hot = own;
    return hot != null ? hot.find(key) : current(1).find(key);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    current(to - from).find(keys, encodedRanks, from, to);
  }

  @Override
  public boolean contains(long key) {
    IntegerSearch hot = own;
    return hot != null ? hot.contains(key) : current(1).contains(key);
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    current(to - from).contains(keys, found, from, to);
  }

  @Override
  public long rank(long key) {
    IntegerSearch hot = own;
    return hot != null ? hot.rank(key) : current(1).rank(key);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    current(to - from).rank(keys, ranks, from, to);
  }

  IntegerSearch current(int newLookups) {
    IntegerSearch search = own;
    if (search != null) {
      return search;
    }
    if (counting) {
      lookups += newLookups;
      if (lookups >= HOT_LOOKUPS) {
        checkRate();
      }
    }
    return shared;
  }

  /** Runs on a thread of {@link Specializer}'s. */
  void specialize() {
    own = Specializer.copy(Objects.requireNonNull(plan)).orElse(null);
    code = own != null ? "code of its own" : "shared code, as the JVM refused to define a class";
  }

  private void checkRate() {
    long now = System.nanoTime();
    if (now - countingSince <= HOT_NANOS) {
      counting = false;
      if (!requested.getAndSet(true)) {
        Specializer.request(this);
        if (closed) {
          Specializer.withdraw(this);
        }
      }
    }
    lookups = 0;
    countingSince = now;
  }
}
