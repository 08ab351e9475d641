package io.minwep.spark.internal;

import io.minwep.SortedIndex;
import io.minwep.internal.format.Manifest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** The shards that one task has taken from the {@link ShardCache}, each on first use. */
final class ShardLease implements AutoCloseable {
  final Manifest manifest;
  private final IndexVersion version;
  private final ShardCache cache = ShardCache.shared();
  private final @Nullable SortedIndex[] shards;
  private final List<ShardCache.Entry> held = new ArrayList<>();
  private boolean closed;

  ShardLease(IndexVersion version) {
    this.version = version;
    manifest = version.manifest();
    shards = new SortedIndex[manifest.shards().size()];
  }

  /** Returns a lease that ends with a task, whether that succeeds or fails. */
  static ShardLease during(TaskContext task, IndexVersion version) {
    ShardLease lease = new ShardLease(version);
    task.addTaskCompletionListener((TaskCompletionListener) ended -> lease.close());
    return lease;
  }

  SortedIndex get(int number) {
    SortedIndex shard = shards[number];
    return shard != null ? shard : take(number);
  }

  @Override
  public synchronized void close() {
    closed = true;
    Arrays.fill(shards, null);
    held.forEach(cache::release);
    held.clear();
  }

  /** A thread that feeds a Python worker or a pipe can outlive its task, hence the lock. */
  private synchronized SortedIndex take(int number) {
    if (closed) {
      throw new IllegalStateException(version + ": the task that was reading it has ended");
    }
    ShardCache.Entry entry = cache.acquire(version.cacheKey(number));
    held.add(entry);
    SortedIndex shard = entry.open(() -> version.open(number));
    shards[number] = shard;
    return shard;
  }
}
