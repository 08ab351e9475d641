package io.minwep.builder.internal.ingest;

import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.ValueType;
import io.minwep.builder.Duplicates;
import io.minwep.builder.Overlaps;
import io.minwep.builder.WriteMethod;
import io.minwep.builder.internal.publish.ChannelSink;
import io.minwep.builder.internal.publish.MappedSink;
import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Metadata;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The fields behind {@code BuildOptions}, which modifies only a fresh clone. */
public final class BuildSettings implements Cloneable {
  private static final long MAX_DEFAULT_SORT_MEMORY = 512 << 20;

  public @Nullable KeyType keyType;
  public ValueType valueType = ValueType.NONE;
  public Profile profile = Profile.BALANCED;
  public Metadata metadata = Metadata.NONE;
  public boolean ranges;
  public Duplicates duplicates = Duplicates.COLLAPSE;
  public Overlaps overlaps = Overlaps.FAIL;
  public boolean coalescing;
  public long expectedKeys;
  public long minKeys;
  public boolean sorting;
  public long sortMemory = Math.min(Runtime.getRuntime().maxMemory() / 4, MAX_DEFAULT_SORT_MEMORY);
  public @Nullable Path tempFolder;
  public WriteMethod writeMethod = WriteMethod.CHANNEL;

  @Override
  public BuildSettings clone() {
    try {
      return (BuildSettings) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Tells whether keys carry a value, an end, or a position for reporting duplicates after a sort.
   */
  boolean needsRows() {
    return valueType != ValueType.NONE || ranges || (sorting && duplicates == Duplicates.FAIL);
  }

  /**
   * Returns the rule for identical rows. By default it follows an overlap rule of FIRST or LAST.
   */
  Duplicates duplicatesRule() {
    if (!ranges || duplicates != Duplicates.COLLAPSE) {
      return duplicates;
    }
    return switch (overlaps) {
      case FIRST -> Duplicates.FIRST;
      case LAST -> Duplicates.LAST;
      default -> duplicates;
    };
  }

  /** Refuses options for ranges that cannot work with the key type or with each other. */
  void checkRangeOptions(Path path, KeyEncoding encoding) {
    boolean reshapes = coalescing || (overlaps != Overlaps.FAIL && overlaps != Overlaps.JOIN);
    if (ranges && reshapes && !encoding.hasOneLength()) {
      throw new IllegalArgumentException(
          "%s: ranges of %s keys cannot be cut or coalesced, as such keys have no predecessor; let overlaps join or fail"
              .formatted(path, encoding));
    }
    if (ranges && reshapes && duplicates == Duplicates.KEEP) {
      throw new IllegalArgumentException(
          path
              + ": duplicates cannot be kept while ranges are cut or coalesced; choose another rule"
              + " for duplicates");
    }
  }

  TempFolder scratch(Path target) throws IOException {
    return tempFolder == null ? TempFolder.beside(target) : TempFolder.in(tempFolder, target);
  }

  Sink.Opener opener() {
    return writeMethod == WriteMethod.MAPPED
        ? MappedSink.opener()
        : (path, channel) -> new ChannelSink(channel);
  }
}
