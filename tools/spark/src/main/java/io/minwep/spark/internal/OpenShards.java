package io.minwep.spark.internal;

import io.minwep.SortedIndex;
import io.minwep.internal.format.Manifest;
import java.lang.ref.Cleaner;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An executor's cache of a folder's shards, each opened on first use. They stay open for later
 * tasks and queries, and are closed once the folder has been rewritten and no task refers to them.
 */
final class OpenShards {
  private static final Map<String, OpenShards> BY_FOLDER = new ConcurrentHashMap<>();
  private static final Cleaner CLEANER = Cleaner.create();

  final Manifest manifest;
  private final Snapshot origin;
  private final Slot[] slots;

  /** One lock per shard, so that tasks can fetch different shards in parallel. */
  private static final class Slot {
    volatile @Nullable SortedIndex index;
  }

  private OpenShards(Snapshot snapshot) {
    origin = snapshot;
    manifest = snapshot.manifest();
    slots = manifest.shards().stream().map(shard -> new Slot()).toArray(Slot[]::new);
  }

  static OpenShards of(Snapshot snapshot) {
    return BY_FOLDER.compute(
        snapshot.folder.toString(),
        (folder, open) ->
            open != null && open.origin.equals(snapshot) ? open : new OpenShards(snapshot));
  }

  boolean isEmpty() {
    return slots.length == 0;
  }

  /**
   * Opens through the caller's snapshot, because an earlier query's broadcast configuration may
   * have been destroyed.
   */
  SortedIndex get(int number, Snapshot snapshot) {
    SortedIndex index = slots[number].index;
    return index != null ? index : open(number, snapshot);
  }

  private SortedIndex open(int number, Snapshot snapshot) {
    Slot slot = slots[number];
    synchronized (slot) {
      SortedIndex index = slot.index;
      if (index == null) {
        index = snapshot.open(number);
        CLEANER.register(this, index::close);
        slot.index = index;
      }
      return index;
    }
  }
}
