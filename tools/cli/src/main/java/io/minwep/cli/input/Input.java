package io.minwep.cli.input;

import java.io.IOException;
import java.util.OptionalLong;

/** A source in a known format. It numbers its lines, rows or keys from 1. */
public interface Input {
  /** Sends every key to the sink in order, and stops at the first error. */
  void read(EntrySink sink) throws IOException;

  /** Estimates the number of keys, if that is possible without reading them. */
  default OptionalLong count() throws IOException {
    return OptionalLong.empty();
  }

  /** Describes a line, row or key number for a message, as "ids.txt, line 3". */
  String place(long number);
}
