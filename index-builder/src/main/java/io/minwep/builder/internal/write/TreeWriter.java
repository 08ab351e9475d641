package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.internal.format.Header;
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
 * Streams sorted keys into the tree section. It gathers one bottom subtree, permutes it and appends
 * it, and sets the key after it aside for the top. A gap is left for the top and filled in last.
 */
final class TreeWriter {
  private final ChunkWriter out;
  private final TreeShape shape;
  private final KeyEncoding encoding;

  /** For each arrangement, the slot within a bottom subtree of each of its ranks. */
  private final int[][] slots = new int[TreeShape.ARRANGEMENTS][];

  /** The keys of the current bottom subtree in order, and then the key that follows it. */
  private final long[] gathered;

  /** The key after each bottom subtree. Past the last, that is padding and is never written. */
  private final long[] top;

  private final ByteBuffer permuted;
  private final CRC32C beforeTop = new CRC32C();
  private final CRC32C afterTop = new CRC32C();
  private int gatheredCount;
  private int bottoms;

  /** Appends to a writer that stands just after the header. */
  TreeWriter(ChunkWriter out, TreeShape shape, KeyEncoding encoding) {
    this.out = out;
    this.shape = shape;
    this.encoding = encoding;
    Arrays.setAll(slots, shape::slotsInBottom);
    gathered = new long[shape.bottomSize() + 1];
    top = new long[shape.topSize() + 1];
    Arrays.fill(top, encoding.greatestStored());
    // The top is never higher than a bottom subtree, so one buffer serves both.
    permuted =
        ByteBuffer.allocate(shape.bottomSize() * encoding.bytes()).order(ByteOrder.LITTLE_ENDIAN);
  }

  TreeShape shape() {
    return shape;
  }

  /** Adds the first {@code count} of these stored keys. The caller keeps within the capacity. */
  void add(long[] keys, int count) throws IOException {
    for (int from = 0; from < count; ) {
      int length = Math.min(count - from, gathered.length - gatheredCount);
      System.arraycopy(keys, from, gathered, gatheredCount, length);
      from += length;
      gatheredCount += length;
      if (gatheredCount == gathered.length) {
        writeBottom();
      }
    }
  }

  /** Writes the last bottom subtree and the top. The keys must have needed the full height. */
  Section finish() throws IOException {
    if (gatheredCount > 0) {
      Arrays.fill(gathered, gatheredCount, gathered.length, encoding.greatestStored());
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
    return new Section(Section.TREE, false, Header.PAGE, out.position() - Header.PAGE, checksum, 0);
  }

  /** Instead of finishing, gives back every key added, reading the file that was being written. */
  void unwind(FileChannel file, KeySpool spool) throws IOException {
    out.flush();
    for (int bottom = 0; bottom < bottoms; bottom++) {
      Spool.readFully(file, permuted.clear(), offsetOf(shape.bottomStart(bottom)));
      for (int slot : slots[shape.arrangement(bottom)]) {
        spool.add(get(slot));
      }
      spool.add(top[bottom]);
    }
    for (int i = 0; i < gatheredCount; i++) {
      spool.add(gathered[i]);
    }
  }

  private void writeBottom() throws IOException {
    int[] slotOfRank = slots[shape.arrangement(bottoms)];
    permuted.clear();
    for (int rank = 0; rank < slotOfRank.length; rank++) {
      put(slotOfRank[rank], gathered[rank]);
    }
    (bottoms < shape.half() ? beforeTop : afterTop).update(permuted);
    out.append(permuted.clear());
    top[bottoms++] = gathered[gathered.length - 1];
    gatheredCount = 0;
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
    return Header.PAGE + slot * encoding.bytes();
  }
}
