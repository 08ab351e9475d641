package io.minwep.spark.internal;

import io.minwep.SortedIndex;
import io.minwep.internal.memory.Platform;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * An executor's open shards, kept so that later tasks need not copy and verify them again.
 *
 * <p>A shard that is in use is never closed. The others are closed when they have been idle for a
 * while, or to make room, the least recently used first. Room is made only when a shard is added,
 * so an index that exceeds the limit is not fetched again for every task.
 */
final class ShardCache {
  private static final int MAX_SHARDS = 1024;
  private static @Nullable ShardCache shared;

  private final long maxBytes;
  private final int maxShards;
  private final Executor afterIdleTimeout;
  private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private long bytes;
  private boolean sweepScheduled;

  /**
   * Identifies a file's contents.
   *
   * @param location its URI
   * @param bytes its length
   * @param checksum its header's checksum
   */
  record Key(String location, long bytes, int checksum) {}

  /** A shard. Each has its own lock, so that tasks can fetch different shards in parallel. */
  static final class Entry {
    private final Key key;
    private volatile @Nullable SortedIndex index;
    private int users;
    private boolean usedSinceSweep;

    private Entry(Key key) {
      this.key = key;
    }

    /** Returns the shard, and opens it if no earlier user has. */
    synchronized SortedIndex open(Supplier<SortedIndex> opener) {
      SortedIndex open = index;
      if (open == null) {
        open = opener.get();
        index = open;
      }
      return open;
    }
  }

  ShardCache(long maxBytes, int maxShards, Executor afterIdleTimeout) {
    this.maxBytes = maxBytes;
    this.maxShards = maxShards;
    this.afterIdleTimeout = afterIdleTimeout;
  }

  /** Returns this JVM's cache. */
  static synchronized ShardCache shared() {
    if (shared == null) {
      SparkConf settings = SparkEnv.get().conf();
      long idleSeconds = settings.getTimeAsSeconds("spark.minwep.cache.idleTimeout", "10min");
      shared =
          new ShardCache(
              settings.getSizeAsBytes("spark.minwep.cache.maxSize", "16g"),
              MAX_SHARDS,
              CompletableFuture.delayedExecutor(Math.max(idleSeconds, 1), TimeUnit.SECONDS));
    }
    return shared;
  }

  /** Returns an entry that stays open until the matching {@link #release}. */
  synchronized Entry acquire(Key key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      bytes += key.bytes;
      makeRoom();
      entry = new Entry(key);
      entries.put(key, entry);
    }
    entry.users++;
    return entry;
  }

  synchronized void release(Entry entry) {
    entry.users--;
    entry.usedSinceSweep = true;
    scheduleSweep();
  }

  private void makeRoom() {
    Iterator<Entry> oldestFirst = entries.values().iterator();
    while (oldestFirst.hasNext() && (bytes > maxBytes || entries.size() >= maxShards)) {
      Entry entry = oldestFirst.next();
      if (entry.users == 0) {
        oldestFirst.remove();
        close(entry);
      }
    }
  }

  private void scheduleSweep() {
    if (!sweepScheduled && !entries.isEmpty()) {
      sweepScheduled = true;
      afterIdleTimeout.execute(
          () -> {
            // The collector may be needed to unmap, and an idle executor may never run it.
            if (sweep()) {
              Platform.CURRENT.reclaim();
            }
          });
    }
  }

  /** Closes what has not been used since the last sweep, and tells whether there was any. */
  private synchronized boolean sweep() {
    int before = entries.size();
    for (Iterator<Entry> all = entries.values().iterator(); all.hasNext(); ) {
      Entry entry = all.next();
      if (entry.users == 0 && !entry.usedSinceSweep) {
        all.remove();
        close(entry);
      }
      entry.usedSinceSweep = false;
    }
    sweepScheduled = false;
    scheduleSweep();
    return entries.size() < before;
  }

  private void close(Entry entry) {
    bytes -= entry.key.bytes;
    SortedIndex index = entry.index;
    if (index != null) {
      index.close();
    }
  }
}
