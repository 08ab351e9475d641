package io.minwep.bench.strings;

import java.util.Locale;

/** The ways to look up byte keys. */
public enum BytesCalls {
  /** One {@code contains} per key, in a set. */
  CONTAINS,

  /** Many keys per call. Only minwep has this. */
  BATCHES,

  /** One {@code get} per key, in a map from each key to its rank. */
  GET;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
