package io.minwep.internal.search.bytes;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.search.integer.IntegerSearch;
import java.util.Arrays;

/**
 * A borrowed copy of part of a caller's batch, with its keys checked and IPv4 addresses widened.
 */
public final class KeyBatch {
  /** Enough that the shards of a folder each get several keys. */
  private static final int CAPACITY = 1024;

  private static final ScratchPool<KeyBatch> POOL = new ScratchPool<>(KeyBatch::new);

  private final byte[][] keys = new byte[CAPACITY][];
  private final byte[][] widened = new byte[CAPACITY][];
  private final long[] results = new long[CAPACITY];
  private int count;

  private KeyBatch() {}

  /** Takes as many of the keys {@code from <= i < to} as fit. */
  public static KeyBatch of(KeyEncoding type, byte[][] keys, int from, int to) {
    KeyBatch batch = POOL.take();
    batch.count = Math.min(to - from, CAPACITY);
    for (int i = 0; i < batch.count; i++) {
      byte[] key = keys[from + i];
      ByteKeys.checkLength(type, key.length);
      batch.keys[i] = ByteKeys.isIpv4(type, key.length) ? batch.widen(i, key) : key;
    }
    return batch;
  }

  // Each lookup writes its results to the caller's array from index `at` on.

  public void contains(BytesSearch search, boolean[] found, int at) {
    search.indexOf(keys, results, 0, count);
    for (int i = 0; i < count; i++) {
      found[at + i] = results[i] >= 0;
    }
  }

  public void rank(BytesSearch search, long[] ranks, int at) {
    search.find(keys, results, 0, count);
    for (int i = 0; i < count; i++) {
      ranks[at + i] = IntegerSearch.decodeRank(results[i]);
    }
  }

  public void indexOf(BytesSearch search, long[] ranks, int at) {
    search.indexOf(keys, results, 0, count);
    System.arraycopy(results, 0, ranks, at, count);
  }

  /** Forgets the caller's keys, gives the batch back, and returns its count. */
  public int release() {
    int released = count;
    Arrays.fill(keys, 0, released, null);
    POOL.give(this);
    return released;
  }

  private byte[] widen(int index, byte[] address) {
    if (widened[index] == null) {
      widened[index] = new byte[ByteKeys.WIDE];
    }
    Addresses.widen(Addresses.ipv4(address), widened[index]);
    return widened[index];
  }
}
