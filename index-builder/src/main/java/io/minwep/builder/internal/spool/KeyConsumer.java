package io.minwep.builder.internal.spool;

import java.io.IOException;

/** Receives integer keys a block at a time. */
public interface KeyConsumer {
  /** Receives the first {@code count} keys, and may overwrite them. */
  void add(long[] keys, int count) throws IOException;
}
