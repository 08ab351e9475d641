package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.ValueType;
import io.minwep.builder.internal.ingest.BuildSettings;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.TreeShape;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * How to build an index. Instances are immutable.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withKeyType(KeyType.U32).withExpectedKeys(n));
 * }</pre>
 */
public final class BuildOptions {
  private static final long MIN_SORT_MEMORY = 1 << 20;

  /** Final, so that the settings are safely published to other threads. */
  private final BuildSettings settings;

  private BuildOptions(BuildSettings settings) {
    this.settings = settings;
  }

  /** Returns the options of {@link IndexBuilder#create(Path)}. */
  public static BuildOptions defaults() {
    return new BuildOptions(new BuildSettings());
  }

  /**
   * Sets the type of the keys. The default is {@link KeyType#I64}, or {@link KeyType#STRING} for a
   * {@link BytesIndexBuilder}.
   */
  public BuildOptions withKeyType(KeyType keyType) {
    return with(next -> next.keyType = Objects.requireNonNull(keyType, "keyType"));
  }

  /** Sets the type of the value that every key must have. The default is {@link ValueType#NONE}. */
  public BuildOptions withValueType(ValueType valueType) {
    return with(next -> next.valueType = Objects.requireNonNull(valueType, "valueType"));
  }

  /** Sets how much space the index spends on speed. The default is {@link Profile#BALANCED}. */
  public BuildOptions withProfile(Profile profile) {
    return with(next -> next.profile = Objects.requireNonNull(profile, "profile"));
  }

  /**
   * Adds a text for {@link io.minwep.SortedIndex#metadata} to return, such as the source of the
   * keys or their date. It replaces an earlier one of the same name. The default is none.
   *
   * @param name 1 to 100 ASCII letters, digits, underscores, dots and hyphens
   * @param value any Unicode text without a NUL character
   * @throws IllegalArgumentException for any other name or value, or if all the entries together
   *     take more than 64 KiB
   */
  public BuildOptions withMetadata(String name, String value) {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(value, "value");
    return with(next -> next.metadata = next.metadata.with(name, value));
  }

  /**
   * Sets whether ranges may be added as well as single keys. They are ordered by their starts, and
   * may overlap only as {@link #withOverlaps} allows. The default is false.
   */
  public BuildOptions withRanges(boolean ranges) {
    return with(next -> next.ranges = ranges);
  }

  /**
   * Sets how overlapping ranges are handled. The default is {@link Overlaps#FAIL}.
   *
   * <p>{@link Overlaps#NARROWEST}, {@link Overlaps#FIRST} and {@link Overlaps#LAST} cut ranges. A
   * builder refuses them with an {@link IllegalArgumentException} for {@code string} and {@code
   * hex} keys, which have no predecessor, and together with {@link Duplicates#KEEP}.
   *
   * <p>{@link IndexMerger} ignores this, and takes its rule as an argument.
   */
  public BuildOptions withOverlaps(Overlaps overlaps) {
    return with(next -> next.overlaps = Objects.requireNonNull(overlaps, "overlaps"));
  }

  /**
   * Sets whether adjacent ranges with equal values are stored as one. It applies only {@linkplain
   * #withRanges with ranges}, and has the restrictions of the {@linkplain #withOverlaps rules that
   * cut them}. The default is false.
   */
  public BuildOptions withCoalescing(boolean coalescing) {
    return with(next -> next.coalescing = coalescing);
  }

  /** Sets how equal keys are handled. The default is {@link Duplicates#COLLAPSE}. */
  public BuildOptions withDuplicates(Duplicates duplicates) {
    return with(next -> next.duplicates = Objects.requireNonNull(duplicates, "duplicates"));
  }

  /**
   * Sets how many keys the index is expected to hold; the default, 0, means unknown. With a count,
   * ascending integers that have no values go straight into the index. Other keys pass through the
   * temp folder, which doubles the writing. A wrong count costs time, but the file is the same.
   *
   * @throws IllegalArgumentException unless the count is from 0 to 2<sup>40</sup> − 1
   */
  public BuildOptions withExpectedKeys(long expectedKeys) {
    if (expectedKeys < 0 || expectedKeys > TreeShape.MAX_KEYS) {
      throw new IllegalArgumentException(
          "an index holds from 0 to " + TreeShape.MAX_KEYS + " keys: " + expectedKeys);
    }
    return with(next -> next.expectedKeys = expectedKeys);
  }

  /**
   * Sets how many keys the index must have, after duplicates are dropped. With fewer, finishing or
   * merging throws an {@link java.io.IOException} and leaves any old index in place. A range counts
   * as one key. The default is 0.
   *
   * @throws IllegalArgumentException if the count is negative
   */
  public BuildOptions withMinKeys(long minKeys) {
    if (minKeys < 0) {
      throw new IllegalArgumentException(
          "the minimum number of keys cannot be negative: " + minKeys);
    }
    return with(next -> next.minKeys = minKeys);
  }

  /**
   * Sets whether keys may come in any order. Sorting starts only if a key arrives out of order. It
   * uses several threads and the temp folder. The default is false.
   */
  public BuildOptions withSorting(boolean sorting) {
    return with(next -> next.sorting = sorting);
  }

  /**
   * Sets how many bytes of heap sorting may take. The default is a quarter of the heap, up to 512
   * MiB.
   *
   * @throws IllegalArgumentException if that is less than 1 MiB
   */
  public BuildOptions withSortMemory(long bytes) {
    if (bytes < MIN_SORT_MEMORY) {
      throw new IllegalArgumentException("sorting needs at least 1 MiB, not " + bytes + " bytes");
    }
    return with(next -> next.sortMemory = bytes);
  }

  /** Sets the folder for temporary files, which must exist. The default is the index's folder. */
  public BuildOptions withTempFolder(Path folder) {
    return with(next -> next.tempFolder = Objects.requireNonNull(folder, "folder"));
  }

  /** Sets how the file is written. The default is {@link WriteMethod#CHANNEL}. */
  public BuildOptions withWriteMethod(WriteMethod writeMethod) {
    return with(next -> next.writeMethod = Objects.requireNonNull(writeMethod, "writeMethod"));
  }

  BuildSettings settings() {
    return settings;
  }

  /** Returns the key encoding, checking that it suits the builder whose default type is given. */
  KeyEncoding encoding(KeyType defaultType) {
    KeyType type = settings.keyType == null ? defaultType : settings.keyType;
    if (type.isBytes() != defaultType.isBytes()) {
      throw new IllegalArgumentException(
          type + " keys need " + (type.isBytes() ? "BytesIndexBuilder" : "IndexBuilder"));
    }
    return KeyEncoding.of(type);
  }

  private BuildOptions with(Consumer<BuildSettings> change) {
    BuildSettings next = settings.clone();
    change.accept(next);
    return new BuildOptions(next);
  }
}
