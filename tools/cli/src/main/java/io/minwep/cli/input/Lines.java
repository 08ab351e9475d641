package io.minwep.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Splits UTF-8 or UTF-16 text at LF, CR LF or CR. Unlike a {@code BufferedReader} it bounds the
 * length of a line, and can tell that the next line would have to be waited for.
 */
final class Lines implements Closeable {
  static final int MAX_LENGTH = 1 << 20;

  private final String name;
  private final Reader in;
  private final char[] buffer = new char[MAX_LENGTH + 1];
  private int start;
  private int scanned;
  private int end;
  private boolean afterReturn;
  private boolean exhausted;
  private long number;

  Lines(Source source) throws IOException {
    name = source.name();
    InputStream rest = source.open();
    byte[] first = rest.readNBytes(2);
    // A PushbackInputStream would hold those two bytes back until more arrived.
    in =
        new InputStreamReader(
            new SequenceInputStream(new ByteArrayInputStream(first), rest), detectCharset(first));
  }

  /** Returns the next line of those already read, or null if {@link #fill} must come first. */
  @Nullable String poll() {
    if (afterReturn && start < end) {
      afterReturn = false;
      start += buffer[start] == '\n' ? 1 : 0;
      scanned = start;
    }
    while (scanned < end && buffer[scanned] != '\n' && buffer[scanned] != '\r') {
      scanned++;
    }
    if (scanned == end && (!exhausted || start == end)) {
      return null;
    }
    String line = new String(buffer, start, scanned - start);
    if (scanned < end) {
      afterReturn = buffer[scanned++] == '\r';
    }
    start = scanned;
    number++;
    return line;
  }

  /** Waits for more text, and returns false if there is none. */
  boolean fill() throws IOException {
    if (exhausted) {
      return false;
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    scanned -= start;
    end -= start;
    start = 0;
    if (end == buffer.length) {
      throw new InputException(
          place(number + 1),
          "the line is longer than "
              + MAX_LENGTH
              + " characters; write one key on each line, or pass --format raw for binary keys");
    }
    int count = in.read(buffer, end, buffer.length - end);
    exhausted = count < 0;
    end += Math.max(count, 0);
    return true;
  }

  /** Returns the number of the line last polled, from 1. */
  long number() {
    return number;
  }

  String place(long line) {
    return name + ", line " + line;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** UTF-16 starts with a byte-order mark, or else with a character whose one half is zero. */
  private static Charset detectCharset(byte[] start) {
    if (start.length < 2 || (start[0] == 0 && start[1] == 0)) {
      return UTF_8;
    }
    if (start[1] == 0 || (start[0] == (byte) 0xff && start[1] == (byte) 0xfe)) {
      return UTF_16LE;
    }
    return start[0] == 0 || (start[0] == (byte) 0xfe && start[1] == (byte) 0xff) ? UTF_16BE : UTF_8;
  }
}
