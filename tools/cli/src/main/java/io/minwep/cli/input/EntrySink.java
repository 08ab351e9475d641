package io.minwep.cli.input;

import java.io.IOException;

/** Takes what an {@link Input} reads. */
public interface EntrySink {
  /** The most keys that come at once. */
  int BLOCK = 4096;

  /** Takes integers that were written in their plainest form, one after another from a number. */
  void add(long[] keys, int count, long number) throws IOException;

  /** Takes any other key. */
  void add(Entry entry, long number) throws IOException;

  /** Learns that the input may now have to wait for more. */
  default void flush() throws IOException {}
}
