package io.minwep;

import java.util.Locale;

/**
 * What an index keeps with each key.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withValueType(ValueType.TEXT));
 * }</pre>
 *
 * <p>Later releases may add types.
 */
public enum ValueType {
  /** Nothing: the index is a set. */
  NONE,

  /** Any {@code long}, stored in as few bits as the range of the values needs. */
  INTEGER,

  /** Up to 1 MiB of UTF-8. Repeated values are stored once where that saves room. */
  TEXT,

  /** Up to 1 MiB of any bytes, stored as text is. */
  BYTES;

  /** Returns the name in lower case, as the command line and messages spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
