package io.minwep.builder.internal.spool;

import io.minwep.internal.MoreMath;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** An append-only buffer that is read back in order, and spills to a temporary file when full. */
public final class Spool implements Closeable {
  /** The size of a spool's buffer, and of each reader's. */
  public static final int BUFFER_BYTES = 1 << 16;

  private static final int MAX_VARINT_BYTES = 10;

  private final TempFolder scratch;
  private final ByteBuffer tail = newBuffer();
  private @Nullable FileChannel file;
  private long spilled;

  /** Starts an empty spool. */
  public Spool(TempFolder scratch) {
    this.scratch = scratch;
  }

  /** Returns the number of bytes appended. */
  public long length() {
    return spilled + tail.position();
  }

  /** Appends four bytes. */
  public void putInt(int number) throws IOException {
    reserve(Integer.BYTES).putInt(number);
  }

  /** Appends eight bytes. */
  public void putLong(long number) throws IOException {
    reserve(Long.BYTES).putLong(number);
  }

  /** Appends the first {@code count} of these as {@link #putLong} would. */
  public void putLongs(long[] numbers, int count) throws IOException {
    for (int done = 0, step; done < count; done += step) {
      step = Math.min(count - done, reserve(Long.BYTES).remaining() / Long.BYTES);
      tail.asLongBuffer().put(numbers, done, step);
      tail.position(tail.position() + step * Long.BYTES);
    }
  }

  /** Appends the first {@code count} of these as {@link #putInt} would. */
  public void putInts(long[] numbers, int count) throws IOException {
    for (int done = 0, step; done < count; done += step) {
      step = Math.min(count - done, reserve(Integer.BYTES).remaining() / Integer.BYTES);
      int start = tail.position();
      for (int i = 0; i < step; i++) {
        tail.putInt(start + i * Integer.BYTES, (int) numbers[done + i]);
      }
      tail.position(start + step * Integer.BYTES);
    }
  }

  /** Appends a varint: seven bits to a byte, lowest first. */
  public void putVarLong(long number) throws IOException {
    reserve(MAX_VARINT_BYTES);
    long rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      tail.put((byte) (rest | 0x80));
    }
    tail.put((byte) rest);
  }

  /** Appends a varint length and then the bytes. */
  public void putString(byte[] bytes) throws IOException {
    putVarLong(bytes.length);
    for (int done = 0, step; done < bytes.length; done += step) {
      step = Math.min(bytes.length - done, reserve(1).remaining());
      tail.put(bytes, done, step);
    }
  }

  /** Returns a reader of everything. Nothing may be appended while a reader is in use. */
  public Reader reader() {
    return new Reader(0, length());
  }

  /** Returns a reader of the bytes {@code from <= i < to}. */
  public Reader reader(long from, long to) {
    return new Reader(from, to);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** Fills what remains of a buffer from a file. */
  public static void readFully(FileChannel file, ByteBuffer buffer, long offset)
      throws IOException {
    for (long at = offset; buffer.hasRemaining(); ) {
      int count = file.read(buffer, at);
      if (count < 0) {
        throw new EOFException("a temporary file was cut short");
      }
      at += count;
    }
  }

  private ByteBuffer reserve(int bytes) throws IOException {
    if (tail.remaining() < bytes) {
      spill();
    }
    return tail;
  }

  private void spill() throws IOException {
    try {
      if (file == null) {
        file = scratch.open();
      }
      for (tail.flip(); tail.hasRemaining(); ) {
        spilled += file.write(tail);
      }
      tail.clear();
    } catch (IOException e) {
      throw scratch.explain(e);
    }
  }

  private static ByteBuffer newBuffer() {
    return ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads values back in the order and with the types in which they were appended. */
  public final class Reader {
    private final ByteBuffer buffer = newBuffer().flip();
    private final long end;
    private long position;

    private Reader(long from, long to) {
      position = from;
      end = to;
    }

    /** Tells whether anything is left. */
    public boolean hasNext() {
      return buffer.hasRemaining() || position < end;
    }

    /** Reads what {@link #putInt} wrote. */
    public int nextInt() throws IOException {
      return require(Integer.BYTES).getInt();
    }

    /** Reads what {@link #putLong} wrote. */
    public long nextLong() throws IOException {
      return require(Long.BYTES).getLong();
    }

    /** Reads some of what remains, all of which must be ints. Returns 0 only at the end. */
    public int nextInts(long[] numbers) throws IOException {
      int count = Math.min(numbers.length, require(Integer.BYTES).remaining() / Integer.BYTES);
      int start = buffer.position();
      for (int i = 0; i < count; i++) {
        numbers[i] = buffer.getInt(start + i * Integer.BYTES);
      }
      buffer.position(start + count * Integer.BYTES);
      return count;
    }

    /** As {@link #nextInts}, for longs. */
    public int nextLongs(long[] numbers) throws IOException {
      int count = Math.min(numbers.length, require(Long.BYTES).remaining() / Long.BYTES);
      buffer.asLongBuffer().get(numbers, 0, count);
      buffer.position(buffer.position() + count * Long.BYTES);
      return count;
    }

    /** Reads what {@link #putVarLong} wrote. */
    public long nextVarLong() throws IOException {
      require(MAX_VARINT_BYTES);
      long number = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = buffer.get();
        number |= (part & 0x7fL) << shift;
        if (part >= 0) {
          return number;
        }
      }
    }

    /** Reads what {@link #putString} wrote. */
    public byte[] nextString() throws IOException {
      byte[] bytes = new byte[(int) nextVarLong()];
      for (int done = 0, step; done < bytes.length; done += step) {
        step = MoreMath.clamp(require(1).remaining(), 1, bytes.length - done);
        buffer.get(bytes, done, step);
      }
      return bytes;
    }

    private ByteBuffer require(int bytes) throws IOException {
      if (buffer.remaining() < bytes && position < end) {
        refill();
      }
      return buffer;
    }

    private void refill() throws IOException {
      int wanted = (int) Math.min(buffer.compact().remaining(), end - position);
      int inFile = MoreMath.clamp(spilled - position, 0, wanted);
      try {
        if (file != null) {
          readFully(file, buffer.limit(buffer.position() + inFile), position);
        }
      } catch (IOException e) {
        throw scratch.explain(e);
      }
      if (inFile < wanted) {
        buffer.limit(BUFFER_BYTES);
        buffer.put(tail.slice((int) (position + inFile - spilled), wanted - inFile));
      }
      position += wanted;
      buffer.flip();
    }
  }
}
