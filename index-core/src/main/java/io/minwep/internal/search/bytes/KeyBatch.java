package io.minwep.internal.search.bytes;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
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

  /** Returns the number of keys taken. */
  public int count() {
    return count;
  }

  /** Returns each key's encoded rank, in an array that is valid until {@link #release}. */
  public long[] find(BytesSearch search) {
    search.find(keys, results, 0, count);
    return results;
  }

  /** As {@link #find}, for {@link BytesSearch#indexOf(byte[], int)}. */
  public long[] indexOf(BytesSearch search) {
    search.indexOf(keys, results, 0, count);
    return results;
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
