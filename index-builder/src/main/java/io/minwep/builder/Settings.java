package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.ValueType;
import io.minwep.builder.internal.publish.ChannelSink;
import io.minwep.builder.internal.publish.MappedSink;
import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.spool.Scratch;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What {@link BuildOptions} hold, and what follows from it. Only a fresh copy is changed. */
final class Settings implements Cloneable {
  private static final long MOST_DEFAULT_SORT_MEMORY = 512 << 20;

  @Nullable KeyType keyType;
  ValueType valueType = ValueType.NONE;
  boolean ranges;
  Duplicates duplicates = Duplicates.COLLAPSE;
  long expectedKeys;
  boolean sorting;
  long sortMemory = Math.min(Runtime.getRuntime().maxMemory() / 4, MOST_DEFAULT_SORT_MEMORY);
  @Nullable Path tempFolder;
  WriteMethod writeMethod = WriteMethod.CHANNEL;

  @Override
  protected Settings clone() {
    try {
      return (Settings) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Takes the default type of the builder that asks. */
  KeyEncoding encoding(KeyType otherwise) {
    KeyType type = keyType == null ? otherwise : keyType;
    if (type.isBytes() != otherwise.isBytes()) {
      throw new IllegalArgumentException(
          type + " keys need " + (type.isBytes() ? "BytesIndexBuilder" : "IndexBuilder"));
    }
    return KeyEncoding.of(type);
  }

  /** A duplicate that only sorting reveals can be traced only if each key keeps its position. */
  boolean needsRows() {
    return valueType != ValueType.NONE || ranges || (sorting && duplicates == Duplicates.FAIL);
  }

  Scratch scratch(Path target) throws IOException {
    return tempFolder == null ? Scratch.beside(target) : Scratch.in(tempFolder, target);
  }

  Sink.Opener opener() {
    return writeMethod == WriteMethod.MAPPED
        ? MappedSink.opener()
        : (_, channel) -> new ChannelSink(channel);
  }
}
