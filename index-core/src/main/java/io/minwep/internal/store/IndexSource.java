package io.minwep.internal.store;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Where the bytes of an index come from, with its header read and checked. */
public sealed interface IndexSource permits IndexFile, IndexStream {
  /** Returns the header. */
  Header header();

  /** Reads the whole index, once, into memory of its length. */
  void copyTo(MemorySegment memory) throws IOException, FormatViolation;
}
