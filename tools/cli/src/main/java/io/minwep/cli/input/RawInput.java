package io.minwep.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads bare little-endian keys, which in the SOSD format follow a 64-bit count. */
public final class RawInput implements Input {
  private final Source source;
  private final KeyEncoding stored;
  private final KeyEncoding wanted;
  private final int headerBytes;

  private RawInput(Source source, KeyEncoding stored, KeyEncoding wanted, int headerBytes) {
    this.source = source;
    this.stored = stored;
    this.wanted = wanted;
    this.headerBytes = headerBytes;
  }

  /** Reads keys of the type's width. */
  public static RawInput raw(Source source, KeyEncoding type) {
    return new RawInput(source, type, type, 0);
  }

  /** Reads unsigned keys, whose width the name gives, or else the type. */
  public static RawInput sosd(Source source, KeyEncoding type) {
    KeyEncoding otherwise = type.bytes() == Long.BYTES ? KeyEncoding.U64 : KeyEncoding.U32;
    return new RawInput(source, sosdType(source).orElse(otherwise), type, Long.BYTES);
  }

  /** Returns the type that the name of an SOSD file gives. */
  public static Optional<KeyEncoding> sosdType(Source source) {
    int narrow = source.name().lastIndexOf("_uint32");
    int wide = source.name().lastIndexOf("_uint64");
    return narrow == wide
        ? Optional.empty()
        : Optional.of(narrow > wide ? KeyEncoding.U32 : KeyEncoding.U64);
  }

  @Override
  public OptionalLong count() {
    return source.unpackedLength().stream()
        .map(length -> Math.max(length - headerBytes, 0) / stored.bytes())
        .findAny();
  }

  @Override
  public void read(EntrySink sink) throws IOException {
    try (InputStream in = source.open()) {
      long stated = headerBytes == 0 ? 0 : readCount(in);
      if (source.unpackedLength().isPresent()) {
        checkLength(source.unpackedLength().orElseThrow() - headerBytes, stated);
      }
      ByteBuffer bytes = ByteBuffer.allocate(EntrySink.BLOCK * stored.bytes()).order(LITTLE_ENDIAN);
      long[] keys = new long[EntrySink.BLOCK];
      long length = 0;
      for (int read; (read = in.readNBytes(bytes.array(), 0, bytes.capacity())) > 0; ) {
        long number = length / stored.bytes() + 1;
        length += read;
        sink.add(wanted, keys, decode(bytes, read / stored.bytes(), keys, number), number);
      }
      checkLength(length, stated);
    }
  }

  @Override
  public String place(long number) {
    long offset = headerBytes + (number - 1) * stored.bytes();
    return source.name() + ", key " + number + " (byte " + offset + ")";
  }

  private long readCount(InputStream in) throws IOException {
    byte[] count = in.readNBytes(headerBytes);
    if (count.length < headerBytes) {
      throw new InputException(
          source.name(), "it ends within the count that starts an SOSD file; fetch it again");
    }
    return ByteBuffer.wrap(count).order(LITTLE_ENDIAN).getLong();
  }

  private int decode(ByteBuffer bytes, int count, long[] keys, long number) throws InputException {
    if (stored.bytes() == Long.BYTES) {
      bytes.asLongBuffer().get(keys, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        keys[i] = stored.fromRaw(bytes.getInt(i * Integer.BYTES));
      }
    }
    for (int i = 0; stored != wanted && i < count; i++) {
      if (keys[i] < 0 || !wanted.holds(keys[i])) {
        throw new InputException(
            place(number + i),
            "%s is out of range: %s; build with --type %s"
                .formatted(stored.format(keys[i]), wanted.describeRange(), stored));
      }
    }
    return count;
  }

  private void checkLength(long length, long stated) throws InputException {
    String remedy = "; check --type and --format, and that it was not cut short";
    if (length % stored.bytes() != 0) {
      throw new InputException(
          source.name(),
          "it ends within a key: %s keys take %s bytes each, and it has %s%s"
              .formatted(stored, stored.bytes(), length, remedy));
    }
    if (headerBytes > 0 && stated != length / stored.bytes()) {
      throw new InputException(
          source.name(),
          "its count says %s keys, and it has %s of %s bytes%s"
              .formatted(
                  Long.toUnsignedString(stated), length / stored.bytes(), stored.bytes(), remedy));
    }
  }
}
