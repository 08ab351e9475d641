package io.minwep.cli.input;

import java.io.IOException;
import java.util.OptionalLong;

/** A source in a known format. It numbers its lines, rows or keys from 1. */
public interface Input {
  /** Passes on every key, in order, up to the end or the first mistake. */
  void read(EntrySink sink) throws IOException;

  /** Returns about how many keys it has, if that can be told before it is read. */
  default OptionalLong count() throws IOException {
    return OptionalLong.empty();
  }

  /** Says where a number is, as "ids.txt, line 3". */
  String place(long number);
}
