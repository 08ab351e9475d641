package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Streams sorted keys into the tree section. It buffers one bottom subtree, permutes it and appends
 * it, and keeps the next key for the top subtree. The top is written last, into a gap left for it.
 */
final class TreeWriter {
  private final ChunkWriter out;
  private final long offset;
  private final TreeShape shape;
  private final KeyEncoding encoding;

  /** For each arrangement of a bottom subtree, maps a rank within it to its slot. */
  private final int[][] slots = new int[TreeShape.ARRANGEMENTS][];

  /** The keys of the current bottom subtree in order, and then the key that follows it. */
  private final long[] buffered;

  /**
   * The key after each bottom subtree. The entry after the last one is padding, and is never
   * written.
   */
  private final long[] top;

  private final ByteBuffer permuted;
  private final CRC32C beforeTop = new CRC32C();
  private final CRC32C afterTop = new CRC32C();
  private int bufferedCount;
  private int bottoms;

  /** Appends to {@code out}, which must be at the start of a page. */
  TreeWriter(ChunkWriter out, TreeShape shape, KeyEncoding encoding) {
    this.out = out;
    offset = out.position();
    this.shape = shape;
    this.encoding = encoding;
    Arrays.setAll(slots, shape::slotsInBottom);
    buffered = new long[shape.bottomSize() + 1];
    top = new long[shape.topSize() + 1];
    Arrays.fill(top, encoding.greatestStored());
    // The top is never higher than a bottom subtree, so one buffer serves both.
    permuted =
        ByteBuffer.allocate(shape.bottomSize() * encoding.bytes()).order(ByteOrder.LITTLE_ENDIAN);
  }

  TreeShape shape() {
    return shape;
  }

  /** Adds the first {@code count} encoded keys. The total must not exceed the tree's capacity. */
  void add(long[] keys, int count) throws IOException {
    for (int from = 0; from < count; ) {
      int length = Math.min(count - from, buffered.length - bufferedCount);
      System.arraycopy(keys, from, buffered, bufferedCount, length);
      from += length;
      bufferedCount += length;
      if (bufferedCount == buffered.length) {
        writeBottom();
      }
    }
  }

  /**
   * Writes the last bottom subtree and the top. The height must be the smallest that holds the
   * keys.
   */
  Section finish() throws IOException {
    if (bufferedCount > 0) {
      Arrays.fill(buffered, bufferedCount, buffered.length, encoding.greatestStored());
      writeBottom();
    }
    permuted.clear().limit(shape.topSize() * encoding.bytes());
    for (int i = 0; i < shape.topSize(); i++) {
      long rank = ((i + 1L) << shape.bottomHeight()) - 1;
      put((int) (shape.slot(rank) - shape.topStart()), top[i]);
    }
    out.overwrite(offsetOf(shape.topStart()), permuted);

    long afterTopLength = out.position() - offsetOf(shape.topStart() + shape.topSize());
    beforeTop.update(permuted);
    int checksum =
        Crc32cCombiner.join((int) beforeTop.getValue(), (int) afterTop.getValue(), afterTopLength);
    return new Section(Section.TREE, false, offset, out.position() - offset, checksum, 0);
  }

  /** Reads the first keys back from the file, before or after {@link #finish}. */
  void replay(FileChannel file, long count, KeyConsumer receiver) throws IOException {
    long[] keys = new long[buffered.length];
    long left = count;
    for (int bottom = 0; bottom < bottoms; bottom++, left -= keys.length) {
      out.read(file, offsetOf(shape.bottomStart(bottom)), permuted.clear());
      int[] slotOfRank = slots[shape.arrangement(bottom)];
      for (int rank = 0; rank < slotOfRank.length; rank++) {
        keys[rank] = get(slotOfRank[rank]);
      }
      keys[slotOfRank.length] = top[bottom];
      receiver.add(keys, (int) Math.min(left, keys.length));
    }
    receiver.add(buffered, bufferedCount);
  }

  private void writeBottom() throws IOException {
    int[] slotOfRank = slots[shape.arrangement(bottoms)];
    permuted.clear();
    for (int rank = 0; rank < slotOfRank.length; rank++) {
      put(slotOfRank[rank], buffered[rank]);
    }
    (bottoms < shape.half() ? beforeTop : afterTop).update(permuted);
    out.append(permuted.clear());
    top[bottoms++] = buffered[buffered.length - 1];
    bufferedCount = 0;
    if (bottoms == shape.half()) {
      out.append(ByteBuffer.allocate(shape.topSize() * encoding.bytes()));
    }
  }

  private void put(int slot, long key) {
    if (encoding.bytes() == Long.BYTES) {
      permuted.putLong(slot * Long.BYTES, key);
    } else {
      permuted.putInt(slot * Integer.BYTES, (int) key);
    }
  }

  private long get(int slot) {
    return encoding.bytes() == Long.BYTES
        ? permuted.getLong(slot * Long.BYTES)
        : permuted.getInt(slot * Integer.BYTES);
  }

  private long offsetOf(long slot) {
    return offset + slot * encoding.bytes();
  }
}
