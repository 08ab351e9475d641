package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** Standard output, in UTF-8 with LF. Unlike {@code System.out}, it reports a failed write. */
final class Output {
  private static final int BUFFER_CHARS = 1 << 15;

  private final OutputStream out;
  private final StringBuilder pending = new StringBuilder();

  /** The reader closed the pipe, as {@code head} does. This is not an error. */
  static final class Closed extends IOException {
    private static final long serialVersionUID = 1;
  }

  Output(OutputStream out) {
    this.out = out;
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
    try {
      out.write(bytes);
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
