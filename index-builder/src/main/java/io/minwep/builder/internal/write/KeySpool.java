package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.Closeable;
import java.io.IOException;

/** Spools encoded keys of 4 or 8 bytes, to be read back in order. */
final class KeySpool implements Closeable {
  private final Spool spool;
  private final boolean wide;

  KeySpool(TempFolder scratch, int keyBytes) {
    spool = new Spool(scratch);
    wide = keyBytes == Long.BYTES;
  }

  void add(long key) throws IOException {
    if (wide) {
      spool.putLong(key);
    } else {
      spool.putInt((int) key);
    }
  }

  void add(long[] keys, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      add(keys[i]);
    }
  }

  /** Returns a reader from the first key. No key may be added while it is in use. */
  Reader reader() {
    return new Reader();
  }

  void replay(KeyConsumer receiver) throws IOException {
    Reader reader = reader();
    long[] block = new long[4096];
    for (int count = reader.read(block); count > 0; count = reader.read(block)) {
      receiver.add(block, count);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  /** Reads a block at a time. */
  final class Reader {
    private final Spool.Reader in = spool.reader();

    /** Reads up to {@code keys.length} keys, and returns how many were read. */
    int read(long[] keys) throws IOException {
      int count = 0;
      while (count < keys.length && in.hasNext()) {
        keys[count++] = wide ? in.nextLong() : in.nextInt();
      }
      return count;
    }
  }
}
