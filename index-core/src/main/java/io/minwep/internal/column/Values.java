package io.minwep.internal.column;

/** Reads an index's values. The caller has checked the rank and the value type. */
public interface Values {
  /** Returns an integer value. */
  long number(long rank);

  /** Returns a text value as UTF-8, or a bytes value. */
  byte[] string(long rank);

  /** Returns the length of {@link #string}, and copies it into an array if it fits there. */
  int copyString(long rank, byte[] into, int offset);
}
