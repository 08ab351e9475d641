package io.minwep.cli.input;

import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads bare little-endian keys of the type's width. */
public final class RawReader implements KeyReader {
  private final String name;
  private final KeyEncoding encoding;
  private final InputStream in;
  private final ByteBuffer bytes;
  private long blockStart;

  /** Opens a source, unless its length already shows that it ends within a key. */
  public RawReader(Source source, KeyEncoding encoding) throws IOException {
    this.name = source.name();
    this.encoding = encoding;
    checkWhole(source.length().orElse(0));
    bytes = ByteBuffer.allocate(BLOCK * encoding.bytes()).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    in = source.open();
  }

  @Override
  public int read(long[] keys) throws IOException {
    blockStart += bytes.limit();
    bytes.limit(in.readNBytes(bytes.array(), 0, bytes.capacity()));
    checkWhole(blockStart + bytes.limit());
    int count = bytes.limit() / encoding.bytes();
    if (encoding.bytes() == Long.BYTES) {
      bytes.asLongBuffer().get(keys, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        keys[i] = encoding.fromRaw(bytes.getInt(i * Integer.BYTES));
      }
    }
    return count;
  }

  @Override
  public String place(int index) {
    long key = blockStart / encoding.bytes() + index;
    return name + ", key " + (key + 1) + " (byte " + key * encoding.bytes() + ")";
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void checkWhole(long length) throws InputException {
    if (length % encoding.bytes() != 0) {
      throw new InputException(
          name,
          "it ends within a key: raw %s keys take %s bytes each, and it has %s; check --type and --format, and that it was not cut short"
              .formatted(encoding, encoding.bytes(), length));
    }
  }
}
