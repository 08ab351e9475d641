package io.minwep.spark.internal;

import io.minwep.BytesIndex;
import io.minwep.Index;
import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * The lookups that Spark's generated code calls for {@link SqlFunction}. Each task has its own
 * copy.
 */
public final class Lookup implements Serializable {
  private static final long serialVersionUID = 1;

  private final Snapshot snapshot;
  private transient @Nullable ShardLease taskLease;

  Lookup(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Looks up an integer. */
  public boolean contains(long key) {
    ShardLease lease = lease();
    try {
      return !lease.manifest.shards().isEmpty()
          && ((Index) lease.get(lease.manifest.shardOf(key))).contains(key);
    } finally {
      release(lease);
    }
  }

  /** Looks up text or bytes. */
  public boolean containsBytes(byte[] key) {
    ShardLease lease = lease();
    try {
      return !lease.manifest.shards().isEmpty()
          && ((BytesIndex) lease.get(lease.manifest.shardOf(key, key.length))).contains(key);
    } finally {
      release(lease);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lookup that && snapshot.equals(that.snapshot);
  }

  @Override
  public int hashCode() {
    return snapshot.hashCode();
  }

  @Override
  public String toString() {
    return snapshot.folder.toString();
  }

  /** The driver evaluates constants outside any task. There each lookup takes its own lease. */
  private ShardLease lease() {
    if (taskLease == null) {
      TaskContext task = TaskContext.get();
      if (task == null) {
        return new ShardLease(snapshot);
      }
      taskLease = ShardLease.during(task, snapshot);
    }
    return taskLease;
  }

  private void release(ShardLease lease) {
    if (taskLease == null) {
      lease.close();
    }
  }
}
