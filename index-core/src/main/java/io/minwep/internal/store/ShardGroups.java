package io.minwep.internal.store;

import java.util.Arrays;

/** Sorts part of a batch by shard, so that each shard can be given a batch of its own. */
final class ShardGroups {
  /** The most keys that are sorted at a time. */
  static final int CAPACITY = 4096;

  /** Fewer keys than this are faster one at a time. */
  static final int MIN_BATCH = 8;

  private static final int NONE = -1;

  /** The current group's keys, as indexes into the caller's batch. */
  final int[] members = new int[CAPACITY];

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
  private int count;

  ShardGroups(int shards) {
    lastInShard = new int[Math.max(shards, 1)];
    Arrays.fill(lastInShard, NONE);
  }

  /** Starts on the keys from an index, and returns the index after the last that fits. */
  int start(int from, int to) {
    start = from;
    count = 0;
    return from + Math.min(to - from, CAPACITY);
  }

  /** Records the next key's shard. */
  void add(int owner) {
    if (lastInShard[owner] == NONE) {
      pendingShards[pending++] = owner;
    }
    previous[count] = lastInShard[owner];
    lastInShard[owner] = count++;
  }

  /** Moves to the next group, if there is one. */
  boolean next() {
    if (pending == 0) {
      return false;
    }
    shard = pendingShards[--pending];
    size = 0;
    for (int key = lastInShard[shard]; key != NONE; key = previous[key]) {
      members[size++] = start + key;
    }
    lastInShard[shard] = NONE;
    return true;
  }
}
