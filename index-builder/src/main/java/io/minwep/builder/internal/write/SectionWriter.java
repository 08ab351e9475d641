package io.minwep.builder.internal.write;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LongSummaryStatistics;
import java.util.zip.CRC32C;

/** Appends one section to a file, from bytes and from the columns of {@link ColumnLayout}. */
final class SectionWriter {
  interface NumberSink {
    void add(long number) throws IOException;
  }

  interface StringSink {
    void add(byte[] string) throws IOException;
  }

  /** A sequence of numbers that can be iterated more than once. */
  interface Numbers {
    void forEach(NumberSink sink) throws IOException;
  }

  /** A sequence of byte strings that can be iterated more than once. */
  interface Strings {
    void forEach(StringSink sink) throws IOException;
  }

  private final ChunkWriter out;
  private final long offset;
  private final CRC32C crc = new CRC32C();
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  /** The bits of a column that do not yet fill a byte. */
  private long bitBuffer;

  private int bufferedBits;

  SectionWriter(ChunkWriter out) throws IOException {
    this.out = out;
    out.padToPage();
    offset = out.position();
  }

  long length() {
    return out.position() + pending.position() - offset;
  }

  /** Returns the write buffer, with at least {@code bytes} free. That must be at most 64 KiB. */
  ByteBuffer room(int bytes) throws IOException {
    if (pending.remaining() < bytes) {
      flush();
    }
    return pending;
  }

  void put(byte[] bytes, int from, int length) throws IOException {
    for (int done = 0, step; done < length; done += step) {
      step = Math.min(length - done, room(1).remaining());
      pending.put(bytes, from + done, step);
    }
  }

  /** Writes the low bytes of a number. */
  void putNumber(long number, int bytes) throws IOException {
    int start = room(Long.BYTES).position();
    pending.putLong(number).position(start + bytes);
  }

  void putZeros(int count) throws IOException {
    put(new byte[count], 0, count);
  }

  /** Writes a column. Blocks cost a second read, and so must save an eighth of its length. */
  void putNumbers(Numbers numbers, boolean mayUseBlocks) throws IOException {
    LongSummaryStatistics range = new LongSummaryStatistics();
    numbers.forEach(range::accept);
    boolean none = range.getCount() == 0;
    long greatest = none ? 0 : range.getMax() - range.getMin();
    long length = ColumnLayout.length(range.getCount(), ColumnLayout.bitsFor(greatest));
    NumberBlocks blocks = mayUseBlocks ? new NumberBlocks(numbers) : null;
    if (blocks != null && blocks.length() < length - length / 8) {
      blocks.write(this);
    } else {
      putFields(numbers, none ? 0 : range.getMin(), 0, greatest);
    }
  }

  /** Writes offsets, then bytes. Offset i is stored minus i × the shortest length, to save bits. */
  void putStrings(Strings strings) throws IOException {
    LongSummaryStatistics lengths = new LongSummaryStatistics();
    strings.forEach(string -> lengths.accept(string.length));
    long step = lengths.getCount() == 0 ? 0 : lengths.getMin();
    Numbers excesses =
        sink -> {
          long[] excess = {0};
          sink.add(0);
          strings.forEach(string -> sink.add(excess[0] += string.length - step));
        };
    putFields(excesses, 0, step, lengths.getSum() - step * lengths.getCount());
    strings.forEach(string -> put(string, 0, string.length));
    putZeros(ColumnLayout.PADDING);
  }

  /** Estimates the bytes that {@link #putStrings} writes for strings of these lengths. */
  static long lengthOf(LongSummaryStatistics lengths) {
    long excess = lengths.getSum() - lengths.getMin() * lengths.getCount();
    return ColumnLayout.length(lengths.getCount(), ColumnLayout.bitsFor(excess)) + lengths.getSum();
  }

  Section finish(int kind, boolean optional, int parameter) throws IOException {
    flush();
    return new Section(kind, optional, offset, length(), (int) crc.getValue(), parameter);
  }

  private void putFields(Numbers numbers, long base, long step, long greatest) throws IOException {
    int bits = ColumnLayout.bitsFor(greatest);
    int start = room(ColumnLayout.FIELDS).position();
    pending
        .putLong(start + ColumnLayout.BASE, base)
        .putLong(start + ColumnLayout.STEP, step)
        .putLong(start + ColumnLayout.BITS, bits)
        .position(start + ColumnLayout.FIELDS);
    if (bits > 0) {
      numbers.forEach(number -> putField(number - base, bits));
    }
    putField(0, -bufferedBits & 7);
    putZeros(ColumnLayout.PADDING);
  }

  /** Appends a field of a column. A column's fields must fill whole bytes. */
  void putField(long field, int bits) throws IOException {
    room(Long.BYTES);
    bitBuffer |= field << bufferedBits;
    for (bufferedBits += bits; bufferedBits >= Byte.SIZE; bufferedBits -= Byte.SIZE) {
      pending.put((byte) bitBuffer);
      bitBuffer >>>= Byte.SIZE;
    }
  }

  /** Passes what is buffered to the file's writer. */
  void flush() throws IOException {
    crc.update(pending.flip());
    out.append(pending.flip());
    pending.clear();
  }
}
