package io.minwep.builder.internal.spool;

import java.io.IOException;

/** Receives rows one at a time. */
public interface RowConsumer {
  /** Receives the next row. */
  void add(Row row) throws IOException;
}
