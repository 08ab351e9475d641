package io.minwep.cli.text;

import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.Source;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits UTF-8 at LF, CR LF or CR, and drops byte-order marks from the starts of lines. Where the
 * text starts with a mark, a later one also starts a line: files were joined there, and the first
 * had no final line end.
 *
 * <p>It bounds the length of a line, and never waits for more than the line that is asked for.
 */
public final class LineReader implements Closeable {
  static final int MAX_BYTES = 4 << 20;

  private static final int BOM_BYTES = 3;
  private static final int LOOKAHEAD_BYTES = 1 << 13;

  private final InputStream in;
  private final Input input;
  private final EntrySink sink;
  private byte[] buffer = new byte[1 << 17];
  private int start;
  private int end;
  private boolean exhausted;
  private boolean marked;
  private long number = 1;

  /** The line at {@code start} once it has been found, and its length. */
  private @Nullable String line;

  private int length;

  /** How the line before ended. After a CR, an LF may yet come. */
  private String ending = "\n";

  private LineReader(InputStream in, Input input, EntrySink sink) {
    this.in = in;
    this.input = input;
    this.sink = sink;
  }

  /** Opens a source as text, and skips the lines that {@code --skip-lines} asks for. */
  public static LineReader open(
      Source source, InputOptions options, ReadReport report, Input input, EntrySink sink)
      throws IOException {
    BufferedInputStream in = source.open();
    try {
      Charset charset = Unicode.detect(in, options.encoding);
      report.detect("encoding", charset.name());
      LineReader lines = new LineReader(Unicode.asUtf8(in, charset), input, sink);
      for (String line;
          lines.number <= options.skipLines && (line = lines.peek()) != null;
          lines.skip()) {
        report.skip(ReadReport.Skip.HEADING, line);
      }
      return lines;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Replaces the text of the current line, as when its comment has been removed. */
  void replace(String text) {
    line = text;
  }

  /** Returns the current line, or null at the end. */
  public @Nullable String peek() throws IOException {
    if (line == null) {
      findStart();
      length = 0;
      while (has(length + 1) && !endsAt(length)) {
        length = skipPlainBytes(start + length + 1) - start;
      }
      line = start == end ? null : Unicode.decode(buffer, start, length);
    }
    return line;
  }

  /** Moves past the line that {@link #peek} returned. */
  public void skip() {
    start += length;
    byte next = start < end ? buffer[start] : 0;
    ending = next == '\n' ? "\n" : next == '\r' ? "\r" : "";
    start += ending.length();
    line = null;
    number++;
  }

  /** Sends lines to the sink for as long as the fast path accepts them. */
  void pass(DecimalFastPath decimals) throws IOException {
    if (line == null) {
      findStart();
      for (int count; (count = decimals.scan(buffer, start, end)) > 0; number += count) {
        start = decimals.stop();
        ending = "\n";
        sink.add(decimals.type(), decimals.keys(), count, number);
      }
    }
  }

  /** Returns some whole lines after the current one, of those that have already arrived. */
  List<String> ahead() {
    int from = start + length;
    String text = Unicode.decode(buffer, from, Math.min(end - from, LOOKAHEAD_BYTES));
    int whole = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    return text.substring(0, whole).lines().filter(next -> !next.isBlank()).toList();
  }

  /** Returns the characters that ended the line before; none if the text ended there. */
  String ending() {
    return ending;
  }

  /** Returns the number of the current line, from 1. */
  public long number() {
    return number;
  }

  /** Describes the current line for a message. */
  public String place() {
    return input.place(number);
  }

  String place(long other) {
    return input.place(other);
  }

  private void findStart() throws IOException {
    if (ending.equals("\r") && has(1) && buffer[start] == '\n') {
      ending = "\r\n";
      start++;
    }
    while (has(1) && isBomAt(0)) {
      marked |= number == 1;
      start += BOM_BYTES;
    }
  }

  private int skipPlainBytes(int from) {
    int at = from;
    while (at < end && buffer[at] > '\r') {
      at++;
    }
    return at;
  }

  private boolean endsAt(int offset) throws IOException {
    byte next = buffer[start + offset];
    return next == '\n' || next == '\r' || (marked && isBomAt(offset));
  }

  private boolean isBomAt(int offset) throws IOException {
    return buffer[start + offset] == (byte) 0xef
        && has(offset + BOM_BYTES)
        && buffer[start + offset + 1] == (byte) 0xbb
        && buffer[start + offset + 2] == (byte) 0xbf;
  }

  /** Reads until so many bytes follow {@code start}, and tells whether they do. */
  private boolean has(int bytes) throws IOException {
    while (end - start < bytes && !exhausted) {
      makeRoom();
      sink.flush();
      int count = in.read(buffer, end, buffer.length - end);
      exhausted = count < 0;
      end += Math.max(count, 0);
    }
    return end - start >= bytes;
  }

  private void makeRoom() throws InputException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    } else if (end > MAX_BYTES) {
      throw new InputException(
          place(),
          "the line is longer than %s bytes; write one key or record on each line"
              .formatted(MAX_BYTES));
    } else if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(4 * end, MAX_BYTES + 1));
    }
  }
}
