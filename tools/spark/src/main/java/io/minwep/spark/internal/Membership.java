package io.minwep.spark.internal;

import io.minwep.BytesIndex;
import io.minwep.Index;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the code that Spark generates for {@link Contains} calls. Each task has a copy. */
public final class Membership implements Serializable {
  private static final long serialVersionUID = 1;

  private final Snapshot snapshot;
  private transient @Nullable OpenShards shards;

  Membership(Snapshot snapshot) {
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
        && ((BytesIndex) open.get(open.manifest.shardOf(key, Arrays::compareUnsigned), snapshot))
            .contains(key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Membership that && snapshot.equals(that.snapshot);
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
