package io.minwep.cli.roaring;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Reads and checks the {@link Layout}. The library's own reader holds a whole bitmap on the heap,
 * and cannot say where one is damaged.
 */
final class BitmapReader {
  /** Receives the keys, as unsigned numbers. */
  interface RunSink {
    void add(long first, int count) throws IOException;
  }

  private final CountedInput in;
  private final RunSink sink;

  BitmapReader(CountedInput in, RunSink sink) {
    this.in = in;
    this.sink = sink;
  }

  /** Reads a 32-bit file. */
  void readNarrow() throws IOException {
    readBitmap(0);
    in.expectEnd();
  }

  /**
   * Reads a 64-bit file.
   *
   * @return whether negative keys came first, as a signed {@code Roaring64NavigableMap} writes them
   */
  boolean readWide() throws IOException {
    long buckets = in.read(Long.BYTES, "the count of buckets").getLong();
    boolean unsignedOrder = true;
    boolean signedOrder = true;
    int previous = 0;
    for (long bucket = 0; bucket < buckets; bucket++) {
      long at = in.offset();
      int upper = in.read(Integer.BYTES, "the list of buckets").getInt();
      unsignedOrder &= bucket == 0 || Integer.compareUnsigned(previous, upper) < 0;
      signedOrder &= bucket == 0 || previous < upper;
      if (!unsignedOrder && !signedOrder) {
        throw in.damaged(at, "its buckets are out of order");
      }
      previous = upper;
      readBitmap((long) upper << Integer.SIZE);
    }
    in.expectEnd();
    return !unsignedOrder;
  }

  private void readBitmap(long base) throws IOException {
    long start = in.offset();
    int cookie = in.read(Integer.BYTES, "a header").getInt();
    if (!Layout.isCookie(cookie)) {
      throw in.damaged(start, "a bucket does not start with a cookie");
    }
    boolean runs = cookie != Layout.COOKIE_WITHOUT_RUNS;
    int count = runs ? (cookie >>> 16) + 1 : in.read(Integer.BYTES, "a header").getInt();
    if (count < 0 || count > Layout.MAX_CONTAINERS) {
      throw in.damaged(
          start + Integer.BYTES,
          "it counts %s containers, and can have %s"
              .formatted(Integer.toUnsignedString(count), Layout.MAX_CONTAINERS));
    }
    BitSet isRuns = BitSet.valueOf(in.read(runs ? Layout.runBitsBytes(count) : 0, "a header"));
    long descriptionsAt = in.offset();
    ByteBuffer descriptions = in.read(count * Integer.BYTES, "a header");
    long offsetsAt = in.offset();
    ByteBuffer offsets =
        in.read(Layout.hasOffsets(runs, count) ? count * Integer.BYTES : 0, "a header");
    int previous = -1;
    for (int i = 0; i < count; i++) {
      int upper = descriptions.getChar();
      int keys = descriptions.getChar() + 1;
      if (upper <= previous) {
        throw in.damaged(descriptionsAt + 4L * i, "its containers are out of order");
      }
      previous = upper;
      if (offsets.hasRemaining() && offsets.getInt() != (int) (in.offset() - start)) {
        throw in.damaged(
            offsetsAt + 4L * i, "a container's offset is not where the one before ends");
      }
      readContainer(base | (long) upper << 16, keys, isRuns.get(i));
    }
  }

  private void readContainer(long base, int stated, boolean isRuns) throws IOException {
    long at = in.offset();
    int found =
        isRuns
            ? readRuns(base)
            : stated <= Layout.MAX_ARRAY_KEYS ? readArray(base, stated) : readBits(base);
    if (found != stated) {
      throw in.damaged(
          at, "a container has %s keys, and the header says %s".formatted(found, stated));
    }
  }

  private int readArray(long base, int count) throws IOException {
    long at = in.offset();
    ByteBuffer keys = in.read(count * Character.BYTES, "a container");
    int previous = -1;
    for (int i = 0; i < count; i++) {
      int key = keys.getChar();
      if (key <= previous) {
        throw in.damaged(at + 2L * i, "a container's keys are out of order");
      }
      previous = key;
      sink.add(base + key, 1);
    }
    return count;
  }

  private int readBits(long base) throws IOException {
    BitSet bits = BitSet.valueOf(in.read(Layout.MAX_CONTAINER_KEYS / Byte.SIZE, "a container"));
    for (int first = bits.nextSetBit(0); first >= 0; ) {
      int end = bits.nextClearBit(first);
      sink.add(base + first, end - first);
      first = bits.nextSetBit(end);
    }
    return bits.cardinality();
  }

  private int readRuns(long base) throws IOException {
    int count = in.read(Character.BYTES, "a container").getChar();
    long at = in.offset();
    ByteBuffer runs = in.read(count * Integer.BYTES, "a container");
    int keys = 0;
    int end = 0;
    for (int i = 0; i < count; i++) {
      int first = runs.getChar();
      int length = runs.getChar() + 1;
      if (first < end || first + length > Layout.MAX_CONTAINER_KEYS) {
        throw in.damaged(at + 4L * i, "a run overlaps the one before, or leaves its container");
      }
      end = first + length;
      keys += length;
      sink.add(base + first, length);
    }
    return keys;
  }
}
