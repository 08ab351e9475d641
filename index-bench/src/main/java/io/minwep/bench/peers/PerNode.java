package io.minwep.bench.peers;

import io.minwep.bench.data.MappedKeys;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.store.IndexFile;
import io.minwep.layout.MinWep;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The paper's search: it descends the index's tree, and computes each node's position. */
final class PerNode implements Peer {
  @SuppressWarnings("MustBeClosedChecker") // close() does
  private final Arena arena = Arena.ofShared();

  private final MemorySegment tree;
  private final int height;
  private final long greatest;
  private final boolean wide;

  PerNode(Path path) throws IOException {
    Header header;
    try (IndexFile index = new IndexFile(path);
        FileChannel channel = FileChannel.open(path)) {
      header = index.header();
      MemorySegment file = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
      tree = file.asSlice(header.tree().offset());
    } catch (FormatViolation e) {
      throw new IOException(path + ": " + e.problem(), e);
    }
    height = header.shape().height();
    greatest = header.greatest();
    wide = header.encoding().bytes() == Long.BYTES;
  }

  @Override
  public boolean contains(long key) {
    for (long node = 1; node >>> height == 0 && key <= greatest; ) {
      long slot = MinWep.position(height, node) - 1;
      long found =
          wide ? tree.getAtIndex(MappedKeys.LONG, slot) : tree.getAtIndex(MappedKeys.INT, slot);
      if (found == key) {
        return true;
      }
      node = 2 * node + (found < key ? 1 : 0);
    }
    return false;
  }

  @Override
  public void close() {
    arena.close();
  }
}
