package io.minwep.internal.store;

import io.minwep.internal.format.Manifest;
import java.util.Arrays;

/** Sorts part of a batch by shard, so that each shard can be given a batch of its own. */
final class ShardGroups {
  /** The most keys that are sorted at a time. */
  private static final int CAPACITY = 4096;

  /** Fewer keys than this are faster one at a time. */
  static final int MIN_BATCH = 8;

  private static final int NONE = -1;

  /** The current group's keys, as indexes into the caller's batch. */
  private final int[] members = new int[CAPACITY];

  /** Room for the current group's keys and results. */
  final long[] numbers = new long[CAPACITY];

  final byte[][] strings = new byte[CAPACITY][];
  final boolean[] found = new boolean[CAPACITY];

  int shard;
  int size;

  /** A linked list of keys for each shard, and a stack of the shards whose list is not empty. */
  private final int[] lastInShard;

  private final int[] previous = new int[CAPACITY];
  private final int[] pendingShards = new int[CAPACITY];
  private int pending;
  private int start;

  ShardGroups(int shards) {
    lastInShard = new int[Math.max(shards, 1)];
    Arrays.fill(lastInShard, NONE);
  }

  /** Sorts the keys from an index on, and returns the index after the last that fits. */
  int sort(Manifest manifest, Object keys, int from, int to) {
    start = from;
    int count = Math.min(to - from, CAPACITY);
    for (int i = 0; i < count; i++) {
      int owner =
          keys instanceof byte[][] bytes
              ? manifest.shardOf(bytes[from + i], bytes[from + i].length)
              : manifest.shardOf(((long[]) keys)[from + i]);
      if (lastInShard[owner] == NONE) {
        pendingShards[pending++] = owner;
      }
      previous[i] = lastInShard[owner];
      lastInShard[owner] = i;
    }
    return from + count;
  }

  /**
   * Copies the group's results from {@link #numbers} to the caller's array, and forgets its keys.
   */
  void deliver(Object results) {
    for (int i = 0; i < size; i++) {
      if (results instanceof long[] ranks) {
        ranks[members[i]] = numbers[i];
      } else {
        ((boolean[]) results)[members[i]] = numbers[i] >= 0;
      }
    }
    Arrays.fill(strings, 0, size, null);
  }

  /** Copies in the next group's keys, if there is one. */
  boolean next(Object keys) {
    if (pending == 0) {
      return false;
    }
    shard = pendingShards[--pending];
    size = 0;
    for (int key = lastInShard[shard]; key != NONE; key = previous[key]) {
      if (keys instanceof byte[][] bytes) {
        strings[size] = bytes[start + key];
      } else {
        numbers[size] = ((long[]) keys)[start + key];
      }
      members[size++] = start + key;
    }
    lastInShard[shard] = NONE;
    return true;
  }
}
