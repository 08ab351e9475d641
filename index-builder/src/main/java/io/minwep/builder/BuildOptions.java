package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.builder.internal.ChannelSink;
import io.minwep.builder.internal.MappedSink;
import io.minwep.builder.internal.Sink;
import io.minwep.internal.format.TreeShape;
import java.util.Objects;

/**
 * How to build an index. Instances are immutable.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withKeyType(KeyType.U32).withExpectedKeys(n));
 * }</pre>
 */
public final class BuildOptions {
  private static final BuildOptions DEFAULTS =
      new BuildOptions(KeyType.I64, Duplicates.COLLAPSE, 0, WriteMethod.CHANNEL);

  final KeyType keyType;
  final Duplicates duplicates;
  final long expectedKeys;
  final WriteMethod writeMethod;

  private BuildOptions(
      KeyType keyType, Duplicates duplicates, long expectedKeys, WriteMethod writeMethod) {
    this.writeMethod = writeMethod;
    this.keyType = keyType;
    this.duplicates = duplicates;
    this.expectedKeys = expectedKeys;
  }

  /** Returns the options of {@link IndexBuilder#create(java.nio.file.Path)}. */
  public static BuildOptions defaults() {
    return DEFAULTS;
  }

  /** Sets the type of the keys. {@link KeyType#I64} at first. */
  public BuildOptions withKeyType(KeyType keyType) {
    return new BuildOptions(
        Objects.requireNonNull(keyType, "keyType"), duplicates, expectedKeys, writeMethod);
  }

  /** Sets what becomes of equal keys. {@link Duplicates#COLLAPSE} at first. */
  public BuildOptions withDuplicates(Duplicates duplicates) {
    return new BuildOptions(
        keyType, Objects.requireNonNull(duplicates, "duplicates"), expectedKeys, writeMethod);
  }

  /**
   * Says how many keys the index will hold; 0, as at first, if that is unknown. With a count, keys
   * go straight into the index. With none, they pass through a scratch file beside it, which
   * doubles the writing and the disk needed. A wrong count costs time, and changes no byte.
   *
   * @throws IllegalArgumentException unless the count is from 0 to 2<sup>40</sup> − 1
   */
  public BuildOptions withExpectedKeys(long expectedKeys) {
    if (expectedKeys < 0 || expectedKeys > TreeShape.MAX_KEYS) {
      throw new IllegalArgumentException(
          "an index holds from 0 to " + TreeShape.MAX_KEYS + " keys: " + expectedKeys);
    }
    return new BuildOptions(keyType, duplicates, expectedKeys, writeMethod);
  }

  /** Sets how the file is written. {@link WriteMethod#CHANNEL} at first. */
  public BuildOptions withWriteMethod(WriteMethod writeMethod) {
    return new BuildOptions(
        keyType, duplicates, expectedKeys, Objects.requireNonNull(writeMethod, "writeMethod"));
  }

  Sink.Opener opener() {
    return writeMethod == WriteMethod.MAPPED
        ? MappedSink.opener()
        : (_, channel) -> new ChannelSink(channel);
  }
}
