package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** Standard output, in UTF-8 with LF. Unlike {@code System.out}, it reports a failed write. */
final class Output {
  private static final int BUFFER_CHARS = 1 << 15;

  private final OutputStream out;
  private final BooleanSupplier isTerminal;
  private final StringBuilder pending = new StringBuilder();

  /** The reader closed the pipe, as {@code head} does. This is not an error. */
  static final class Closed extends IOException {
    private static final long serialVersionUID = 1;
  }

  Output(OutputStream out) {
    this(out, () -> false);
  }

  /** {@code isTerminal} is asked only when it matters, since Java is slow to tell. */
  Output(OutputStream out, BooleanSupplier isTerminal) {
    this.out = out;
    this.isTerminal = isTerminal;
  }

  boolean isTerminal() {
    return isTerminal.getAsBoolean();
  }

  void line(String text) throws IOException {
    if (pending.append(text).append('\n').length() >= BUFFER_CHARS) {
      flush();
    }
  }

  void line(String first, String second) throws IOException {
    pending.append(first).append('\t');
    line(second);
  }

  void flush() throws IOException {
    byte[] bytes = pending.toString().getBytes(UTF_8);
    pending.setLength(0);
    write(bytes, bytes.length);
  }

  /** Writes the start of an array at once, ahead of any lines that are pending. */
  void write(byte[] bytes, int length) throws IOException {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      if (isBrokenPipe(e)) {
        throw new Closed();
      }
      throw new IOException(
          "standard output: " + e.getMessage() + "; the results are incomplete, so run it again",
          e);
    }
  }

  /**
   * Java reports EPIPE only as a localised message, so this breaks a pipe and compares messages.
   */
  private static boolean isBrokenPipe(IOException failure) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (Pipe.SinkChannel sink = pipe.sink()) {
      sink.write(ByteBuffer.allocate(1));
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }
}
