package io.minwep.cli.input;

import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;

/** Receives what an {@link Input} reads. */
public interface EntrySink {
  /** The maximum number of keys in one call. */
  int BLOCK = 4096;

  /**
   * Receives plain decimal or binary integers, from consecutive lines starting at {@code number}.
   */
  default void add(KeyEncoding type, long[] keys, int count, long number) throws IOException {
    for (int i = 0; i < count; i++) {
      String text = type == KeyEncoding.IPV4 ? Long.toString(keys[i]) : type.format(keys[i]);
      add(new Entry(text, type.toBytes(keys[i]), null, null), number + i);
    }
  }

  /** Receives any other key. */
  void add(Entry entry, long number) throws IOException;

  /** Called before a read that may block, so that pending answers can be written. */
  default void flush() throws IOException {}
}
