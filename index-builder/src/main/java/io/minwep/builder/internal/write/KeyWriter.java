package io.minwep.builder.internal.write;

import static io.minwep.internal.format.NodeLayout.FANOUT;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.format.Section;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Chooses how a table's keys are stored, and writes them. Fixed-length keys whose heads (the first
 * 8 bytes) are rarely equal go into the tree, and their remaining bytes into the tails section. All
 * other byte keys go into nodes.
 */
final class KeyWriter implements Closeable {
  /** A run of this many equal heads is cheap to scan: its tails span a few cache lines. */
  private static final int HARMLESS_TIES = 8;

  private final TempFolder scratch;
  private final KeyEncoding encoding;
  private final StringSpool keys;

  /** One for each leaf, if the keys go into nodes. */
  private final StringSpool separators;

  KeyWriter(TempFolder scratch, KeyEncoding encoding, StringSpool keys) {
    this.scratch = scratch;
    this.encoding = encoding;
    this.keys = keys;
    separators = new StringSpool(scratch);
  }

  void writeTree(IndexWriter writer) throws IOException {
    if (encoding.isBytes()
        && (!keys.hasOneLength() || countTies(keys, HARMLESS_TIES) > keys.count() / FANOUT)) {
      findSeparators();
    }
    writeHeads(writer, separators.count() > 0 ? separators : keys, ByteKeys::head);
  }

  /** Fills the tree with an unsigned number for each key. */
  static void writeHeads(IndexWriter writer, StringSpool keys, ToLongFunction<byte[]> head)
      throws IOException {
    writer.expect(keys.count());
    long[] block = new long[4096];
    for (Spool.Reader in = keys.reader(); in.hasNext(); ) {
      int count = 0;
      while (count < block.length && in.hasNext()) {
        block[count++] = head.applyAsLong(in.nextString()) ^ Long.MIN_VALUE;
      }
      writer.add(block, count);
    }
  }

  /** Writes the key bytes that are not in the tree: the tails, or the nodes. */
  List<Section> writeRest(ChunkWriter out) throws IOException {
    if (!encoding.isBytes()) {
      return List.of();
    }
    if (separators.count() > 0) {
      boolean headsOftenTie = countTies(separators, 1) > separators.count() / 4;
      NodeLayout layout = NodeLayout.holding(keys.longest(), headsOftenTie);
      return NodeWriter.write(out, scratch, layout, keys, separators);
    }
    SectionWriter tails = new SectionWriter(out);
    int length = Section.tailLength(keys.longest());
    keys.forEach(key -> tails.put(key, Long.BYTES, length));
    tails.putZeros(ColumnLayout.PADDING);
    return List.of(tails.finish(Section.TAILS, false, keys.longest()));
  }

  @Override
  public void close() throws IOException {
    separators.close();
  }

  private void findSeparators() throws IOException {
    byte[] previous = {};
    Spool.Reader in = keys.reader();
    for (long rank = 0; in.hasNext(); rank++) {
      byte[] key = in.nextString();
      if (rank % FANOUT == 0) {
        int mismatch = Arrays.mismatch(previous, key);
        separators.add(
            Arrays.copyOf(key, rank == 0 ? 0 : mismatch < 0 ? key.length : mismatch + 1));
      }
      previous = key;
    }
  }

  /** Counts the heads that directly follow at least {@code least} equal heads. */
  private static long countTies(StringSpool strings, int least) throws IOException {
    long ties = 0;
    long previous = 0;
    long equal = 0;
    for (Spool.Reader in = strings.reader(); in.hasNext(); equal++) {
      long head = ByteKeys.head(in.nextString());
      equal = head == previous ? equal : 0;
      ties += equal >= least ? 1 : 0;
      previous = head;
    }
    return ties;
  }
}
