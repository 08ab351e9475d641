package io.minwep.builder.internal.write;

import io.minwep.Profile;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes every key into the tree, and then its guide.
 *
 * <p>The tree can be written only once its height is known. With an expected count, keys go
 * straight to a tree of that height. Without one, they are spooled first. If the height turns out
 * wrong, the keys are read back from the tree into the spool.
 */
final class WholeKeyWriter implements IntegerWriter {
  private final ChunkWriter out;
  private final FileChannel file;
  private final KeyEncoding encoding;
  private final KeySpool spooled;
  private final GuideWriter guide;
  private @Nullable TreeWriter tree;
  private long added;

  WholeKeyWriter(
      ChunkWriter out,
      FileChannel file,
      TempFolder scratch,
      KeyEncoding encoding,
      Profile profile) {
    this.out = out;
    this.file = file;
    this.encoding = encoding;
    spooled = new KeySpool(scratch, encoding.bytes());
    guide = new GuideWriter(scratch, encoding, profile);
  }

  @Override
  public void expect(long count) {
    if (count > 0) {
      tree = new TreeWriter(out, TreeShape.holding(Math.min(count, TreeShape.MAX_KEYS)), encoding);
    }
  }

  @Override
  public void add(long[] keys, int count) throws IOException {
    if (tree != null && added + count > tree.shape().capacity()) {
      unwind();
    }
    if (tree != null) {
      tree.add(keys, count);
    } else {
      spooled.add(keys, count);
    }
    guide.add(added, keys, count);
    added += count;
  }

  @Override
  public void replay(KeyConsumer receiver) throws IOException {
    if (tree != null) {
      tree.replay(file, added, receiver);
    } else {
      spooled.replay(receiver);
    }
  }

  /** Deletes each spool once it is used, so that the sync does not write it to the disk too. */
  @Override
  public List<Section> finish(TreeKeys keys) throws IOException {
    TreeShape shape = TreeShape.holding(added);
    if (tree != null && !tree.shape().equals(shape)) {
      unwind();
    }
    if (tree == null) {
      tree = new TreeWriter(out, shape, encoding);
      spooled.replay(tree::add);
    }
    Section written = tree.finish();
    spooled.close();
    try (guide) {
      return Stream.concat(Stream.of(written), guide.write(out, keys).stream()).toList();
    }
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(spooled, guide);
  }

  private void unwind() throws IOException {
    replay(spooled::add);
    tree = null;
    out.restart();
  }
}
