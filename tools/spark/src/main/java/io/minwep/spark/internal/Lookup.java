package io.minwep.spark.internal;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.SortedIndex;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.Serializable;
import java.math.BigInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The lookups that Spark's generated code calls, one for each {@link KeyForm}. Each returns a
 * Boolean, or else the value in Catalyst's form or null. What cannot be a key of the index, such as
 * a log's "-" for an address, is absent.
 *
 * <p>Each task has its own copy.
 */
public final class Lookup implements Serializable {
  private static final long serialVersionUID = 1;

  private final IndexVersion version;
  private final KeyEncoding encoding;
  private final boolean empty;
  private final @Nullable ColumnType valueType;
  private transient @Nullable ShardLease taskLease;

  /** Returns values of a type, or tells whether a key is present if that is null. */
  Lookup(IndexVersion version, @Nullable ColumnType valueType) {
    this.version = version;
    this.valueType = valueType;
    encoding = version.manifest().encoding();
    empty = version.manifest().shards().isEmpty();
  }

  /** Looks up an integer. */
  public @Nullable Object ofInteger(long key) {
    if (empty) {
      return absent();
    }
    ShardLease lease = lease();
    try {
      Index shard = (Index) lease.get(lease.manifest.shardOf(key));
      return valueType == null
          ? Boolean.valueOf(shard.contains(key))
          : value(valueType, shard, shard.indexOf(key));
    } finally {
      release(lease);
    }
  }

  /** Looks up an IPv4 address, which is negative from 128.0.0.0 up. */
  public @Nullable Object ofIntAddress(int key) {
    return ofInteger(Integer.toUnsignedLong(key));
  }

  /** Looks up an unsigned 64-bit integer, as Spark reads it from Parquet. */
  public @Nullable Object ofDecimal(Decimal key) {
    BigInteger number = key.toJavaBigInteger();
    return number.signum() < 0 || number.bitLength() > Long.SIZE
        ? absent()
        : ofInteger(number.longValue());
  }

  /** Looks up a string, or the text of an address or a UUID. */
  public @Nullable Object ofText(UTF8String key) {
    if (encoding == KeyEncoding.STRING) {
      return find(key.getBytes());
    }
    byte[] parsed;
    try {
      parsed =
          ByteKeys.of(encoding == KeyEncoding.IPV4 ? KeyEncoding.IP : encoding, key.toString());
    } catch (IllegalArgumentException e) {
      return absent();
    }
    return ofBytes(parsed);
  }

  /** Looks up bytes, which may be those of an address or a UUID. */
  public @Nullable Object ofBytes(byte[] key) {
    boolean wide = key.length == ByteKeys.WIDE;
    boolean address = wide || key.length == Integer.BYTES;
    return switch (encoding) {
      // An IPv6 address narrows to -1, which no ipv4 index holds.
      case IPV4 -> address ? ofInteger(Addresses.narrow(key)) : absent();
      case IP -> address ? find(Addresses.widen(key)) : absent();
      case UUID -> wide ? find(key) : absent();
      default -> find(key);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lookup that
        && version.equals(that.version)
        && valueType == that.valueType;
  }

  @Override
  public int hashCode() {
    return version.hashCode();
  }

  @Override
  public String toString() {
    return version.folder.toString();
  }

  private @Nullable Object find(byte[] key) {
    if (empty) {
      return absent();
    }
    ShardLease lease = lease();
    try {
      BytesIndex shard = (BytesIndex) lease.get(lease.manifest.shardOf(key, key.length));
      return valueType == null
          ? Boolean.valueOf(shard.contains(key))
          : value(valueType, shard, shard.indexOf(key));
    } finally {
      release(lease);
    }
  }

  private @Nullable Object absent() {
    return valueType == null ? Boolean.FALSE : null;
  }

  private static @Nullable Object value(ColumnType type, SortedIndex shard, long rank) {
    if (rank < 0) {
      return null;
    }
    return type == ColumnType.STRING
        ? UTF8String.fromBytes(shard.valueAt(rank).asBytes())
        : type.valueAt(shard, rank);
  }

  /** The driver evaluates constants outside any task. There each lookup takes its own lease. */
  private ShardLease lease() {
    if (taskLease == null) {
      TaskContext task = TaskContext.get();
      if (task == null) {
        return new ShardLease(version);
      }
      taskLease = ShardLease.during(task, version);
    }
    return taskLease;
  }

  private void release(ShardLease lease) {
    if (taskLease == null) {
      lease.close();
    }
  }
}
