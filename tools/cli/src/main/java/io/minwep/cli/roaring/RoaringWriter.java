package io.minwep.cli.roaring;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.ValueType;
import io.minwep.cli.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.roaringbitmap.Container;
import org.roaringbitmap.RunContainer;

/**
 * Writes an index's keys as a portable Roaring bitmap of their width. A header describes every
 * container after it, so one walk over the keys makes the headers and a second the containers. Any
 * refusal comes before the first byte.
 */
public final class RoaringWriter {
  /** As runs, this many keys take over 200 MiB. One 64-bit range could ask for petabytes. */
  private static final long MAX_KEYS = 1L << 40;

  /** Room for the longest header, and so for any container. */
  private static final int MAX_PIECE_BYTES = Layout.headerBytes(true, Layout.MAX_CONTAINERS);

  /** Receives the bitmap. */
  public interface Sink {
    /** Writes the start of an array. */
    void write(byte[] bytes, int length) throws IOException;
  }

  private final String name;
  private final Selection keys;
  private final boolean keysOnly;
  private final Sink sink;
  private final ByteBuffer out = ByteBuffer.allocate(2 * MAX_PIECE_BYTES).order(LITTLE_ENDIAN);
  private final int[] descriptions = new int[Layout.MAX_CONTAINERS];
  private final int[] lengths = new int[Layout.MAX_CONTAINERS];

  /**
   * Prepares to write.
   *
   * @param name the index's name in messages
   * @param keysOnly whether to leave out values and repeated keys, which are otherwise refused
   */
  public RoaringWriter(String name, Selection keys, boolean keysOnly, Sink sink) {
    this.name = name;
    this.keys = keys;
    this.keysOnly = keysOnly;
    this.sink = sink;
  }

  /** Writes the whole bitmap. */
  public void write() throws IOException {
    if (keys.index().valueType() != ValueType.NONE && !keysOnly) {
      throw new InputException(
          name, "it has values, and a bitmap cannot; pass --keys-only to leave them out");
    }
    Containers forHeaders = new Containers(runs());
    Containers forBodies = new Containers(runs());
    if (keys.type().bytes() == Integer.BYTES) {
      writeBitmap(0, forHeaders, forBodies);
    } else {
      out.putLong(countBuckets());
      while (forHeaders.hasNext()) {
        out.putInt(forHeaders.bucket());
        writeBitmap(forHeaders.bucket(), forHeaders, forBodies);
      }
    }
    flush();
  }

  private KeyRuns runs() {
    return new KeyRuns(name, keys, keysOnly);
  }

  private long countBuckets() throws InputException {
    long buckets = 0;
    long previous = -1;
    long count = 0;
    for (KeyRuns runs = runs(); runs.next(); ) {
      long span = runs.last() - runs.first();
      if (Long.compareUnsigned(span, MAX_KEYS - count) >= 0) {
        throw new InputException(
            name,
            "its ranges hold more than 2^40 keys, too many for a bitmap; choose some with --from"
                + " and --to");
      }
      count += span + 1;
      long last = runs.last() >>> Integer.SIZE;
      buckets += last - Math.max((runs.first() >>> Integer.SIZE) - 1, previous);
      previous = last;
    }
    return buckets;
  }

  private void writeBitmap(int bucket, Containers forHeader, Containers forBodies)
      throws IOException {
    BitSet isRuns = new BitSet();
    int count = 0;
    for (; forHeader.hasNextIn(bucket); count++) {
      char upper = forHeader.upperBits();
      Container container = forHeader.next();
      descriptions[count] = upper | (container.getCardinality() - 1) << Character.SIZE;
      lengths[count] = container.getArraySizeInBytes();
      isRuns.set(count, container instanceof RunContainer);
    }
    putHeader(count, isRuns);
    for (int i = 0; i < count; i++) {
      flushIfHalfFull();
      forBodies.next().writeArray(out);
    }
    flushIfHalfFull();
  }

  private void putHeader(int count, BitSet isRuns) {
    boolean runs = !isRuns.isEmpty();
    if (runs) {
      out.putInt(Layout.COOKIE_WITH_RUNS | (count - 1) << Character.SIZE);
      out.put(Arrays.copyOf(isRuns.toByteArray(), Layout.runBitsBytes(count)));
    } else {
      out.putInt(Layout.COOKIE_WITHOUT_RUNS).putInt(count);
    }
    for (int i = 0; i < count; i++) {
      out.putInt(descriptions[i]);
    }
    int offset = Layout.headerBytes(runs, count);
    for (int i = 0; i < count && Layout.hasOffsets(runs, count); i++) {
      out.putInt(offset);
      offset += lengths[i];
    }
  }

  /** Leaves room for a bucket's upper bits and its header. */
  private void flushIfHalfFull() throws IOException {
    if (out.remaining() < Integer.BYTES + MAX_PIECE_BYTES) {
      flush();
    }
  }

  private void flush() throws IOException {
    sink.write(out.array(), out.position());
    out.clear();
  }
}
