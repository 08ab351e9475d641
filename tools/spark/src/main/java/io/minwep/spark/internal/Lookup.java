package io.minwep.spark.internal;

import io.minwep.BytesIndex;
import io.minwep.Index;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The lookups that Spark's generated code calls for {@link SqlFunction}. Each task has its own
 * copy.
 */
public final class Lookup implements Serializable {
  private static final long serialVersionUID = 1;

  private final Snapshot snapshot;
  private transient @Nullable OpenShards shards;

  Lookup(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Looks up an integer. */
  public boolean contains(long key) {
    OpenShards open = shards();
    return !open.isEmpty()
        && ((Index) open.get(open.manifest.shardOf(key), snapshot)).contains(key);
  }

  /** Looks up text or bytes. */
  public boolean containsBytes(byte[] key) {
    OpenShards open = shards();
    return !open.isEmpty()
        && ((BytesIndex) open.get(open.manifest.shardOf(key, key.length), snapshot)).contains(key);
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

  private OpenShards shards() {
    if (shards == null) {
      shards = OpenShards.of(snapshot);
    }
    return shards;
  }
}
