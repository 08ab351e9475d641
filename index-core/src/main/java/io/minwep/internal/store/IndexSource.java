package io.minwep.internal.store;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import java.io.IOException;

/** Where the bytes of an index come from. Its header has been read and checked. */
public sealed interface IndexSource permits IndexFile, IndexStream {
  Header header();

  /** Reads the whole index into newly allocated memory of its length. Call it only once. */
  void copyTo(Region memory) throws IOException, FormatViolation;
}
