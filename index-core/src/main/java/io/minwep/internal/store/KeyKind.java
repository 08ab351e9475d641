package io.minwep.internal.store;

import io.minwep.IndexFormatException;
import io.minwep.internal.format.KeyEncoding;

/** The keys that the caller of {@code open} can search. */
public enum KeyKind {
  INTEGER,
  BYTES,
  ANY;

  /** Refuses an index that has the other kind. */
  public void check(String source, KeyEncoding encoding) throws IndexFormatException {
    if (this == (encoding.isBytes() ? INTEGER : BYTES)) {
      throw new IndexFormatException(
          source,
          "its keys are %s; open it with %s"
              .formatted(encoding, this == BYTES ? "Index" : "BytesIndex"));
    }
  }
}
