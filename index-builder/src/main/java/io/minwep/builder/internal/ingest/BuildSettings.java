package io.minwep.builder.internal.ingest;

import io.minwep.KeyType;
import io.minwep.ValueType;
import io.minwep.builder.Duplicates;
import io.minwep.builder.WriteMethod;
import io.minwep.builder.internal.publish.ChannelSink;
import io.minwep.builder.internal.publish.MappedSink;
import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What {@link BuildOptions} hold, and what follows from it. Only a fresh copy is changed. */
public final class BuildSettings implements Cloneable {
  private static final long MOST_DEFAULT_SORT_MEMORY = 512 << 20;

  public @Nullable KeyType keyType;
  public ValueType valueType = ValueType.NONE;
  public boolean ranges;
  public Duplicates duplicates = Duplicates.COLLAPSE;
  public long expectedKeys;
  public boolean sorting;
  public long sortMemory = Math.min(Runtime.getRuntime().maxMemory() / 4, MOST_DEFAULT_SORT_MEMORY);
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

  /** A duplicate that only sorting reveals can be traced only if each key keeps its position. */
  boolean needsRows() {
    return valueType != ValueType.NONE || ranges || (sorting && duplicates == Duplicates.FAIL);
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
