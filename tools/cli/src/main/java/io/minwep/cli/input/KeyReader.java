package io.minwep.cli.input;

import java.io.Closeable;
import java.io.IOException;

/**
 * Reads keys a block at a time. A block ends early where reading on would wait or fail, so the keys
 * before a pause or a mistake are always delivered first.
 */
public interface KeyReader extends Closeable {
  /** The most keys in a block. */
  int BLOCK = 4096;

  /** Reads the next block into an array of {@link #BLOCK}, and returns its size: 0 at the end. */
  int read(long[] keys) throws IOException;

  /** Says where a key of the last block came from, as "ids.txt, line 3". */
  String place(int index);
}
