package io.minwep.builder.internal.ingest;

import io.minwep.builder.internal.spool.Row;
import java.io.Closeable;
import java.io.IOException;

/** Turns rows that arrive in the order of their starts, and may overlap, into disjoint rows. */
interface OverlapResolver extends Closeable {
  /**
   * Adds the part {@code piece} of the row {@code whole}. They differ only where IPv4 has been cut
   * out of an IPv6 range.
   */
  void add(Row piece, Row whole) throws IOException;

  /** Emits whatever is still held. */
  void finish() throws IOException;

  @Override
  default void close() throws IOException {}
}
