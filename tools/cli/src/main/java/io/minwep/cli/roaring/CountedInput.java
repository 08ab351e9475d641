package io.minwep.cli.roaring;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.cli.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a stream in pieces of known length, and knows each one's offset for messages. */
final class CountedInput {
  private final String name;
  private final InputStream in;
  private long offset;

  CountedInput(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Returns the offset of the next byte. */
  long offset() {
    return offset;
  }

  /** Returns the next bytes, little-endian. {@code what} names them if the stream ends first. */
  ByteBuffer read(int length, String what) throws IOException {
    byte[] bytes = new byte[length];
    int count = in.readNBytes(bytes, 0, length);
    offset += count;
    if (count < length) {
      throw error(offset, "it is cut short: it ends within " + what + "; fetch or export it again");
    }
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }

  void expectEnd() throws IOException {
    if (in.read() >= 0) {
      throw error(
          offset,
          "the bitmap ends here, but more bytes follow; keep only the first %s, or if bitmaps were joined, pass each as a file"
              .formatted(offset));
    }
  }

  InputException damaged(long at, String cause) {
    return error(at, "the bitmap is damaged: " + cause + "; fetch or export it again");
  }

  private InputException error(long at, String problem) {
    return new InputException(name + ", byte " + at, problem);
  }
}
