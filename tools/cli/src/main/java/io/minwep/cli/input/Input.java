package io.minwep.cli.input;

import java.io.IOException;

/** A source in a known format. It numbers its lines, rows or keys from 1. */
public interface Input {
  /** Passes on every key, in order, up to the end or the first mistake. */
  void read(Receiver receiver) throws IOException;

  /** Says where a number is, as "ids.txt, line 3". */
  String place(long number);
}
