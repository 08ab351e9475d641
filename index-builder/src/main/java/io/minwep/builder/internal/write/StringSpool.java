package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.Closeable;
import java.io.IOException;

/** Spools byte strings, to be read back in order any number of times. */
final class StringSpool implements Closeable, SectionWriter.Strings {
  private final Spool spool;
  private long count;
  private int shortest;
  private int longest;

  StringSpool(TempFolder scratch) {
    spool = new Spool(scratch);
  }

  void add(byte[] string) throws IOException {
    spool.putString(string);
    shortest = count++ == 0 ? string.length : Math.min(shortest, string.length);
    longest = Math.max(longest, string.length);
  }

  long count() {
    return count;
  }

  int longest() {
    return longest;
  }

  boolean hasOneLength() {
    return shortest == longest;
  }

  Spool.Reader reader() {
    return spool.reader();
  }

  @Override
  public void forEach(SectionWriter.StringSink sink) throws IOException {
    for (Spool.Reader in = reader(); in.hasNext(); ) {
      sink.add(in.nextString());
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
