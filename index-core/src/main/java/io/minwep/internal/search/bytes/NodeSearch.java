package io.minwep.internal.search.bytes;

import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.format.NodeLayout.FANOUT_BITS;
import static io.minwep.internal.search.kernel.BranchFree.intAt;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.column.NumberColumn;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.search.integer.BatchScratch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Searches the nodes that {@link NodeLayout} describes. The tree holds the first eight bytes of
 * each leaf's separator, which mostly lead straight to one. Where they tie, the search descends
 * from the root.
 *
 * <p>A <i>cursor</i> is a search between two steps, in one number so that nothing is allocated:
 *
 * <pre>
 *   | keys of this level known to be below: 41 | bytes shared with the last of them: 17 | equal: 1 |
 * </pre>
 */
final class NodeSearch extends BytesSearch {
  private static final int EQUAL = 1;
  private static final int SHARED_SHIFT = 1;
  private static final int BELOW_SHIFT = 18;
  private static final int SHARED_MASK = (1 << BELOW_SHIFT) - 2;

  private static final int CACHE_LINE = 64;
  private static final int LINES_OF_A_LEAF = 12;
  private static final int LINES_OF_A_TWIG = 6;

  private final IntegerSearch heads;
  private final MemorySegment nodes;
  private final NumberColumn directory;
  private final long[] levels;
  private final long keys;
  private final long leaves;
  private final int offsetBytes;
  private final int offsetMask;
  private final boolean crowded;

  NodeSearch(MemorySegment file, Header header) {
    Section section = header.section(Section.NODES).orElseThrow();
    NodeLayout layout = NodeLayout.of(section.parameter());
    heads = IntegerSearch.of(file, header);
    nodes = section.in(file);
    keys = header.keys();
    leaves = NodeLayout.nodes(keys);
    levels = NodeLayout.levels(keys);
    directory =
        NumberColumn.at(
            header.section(Section.DIRECTORY).orElseThrow().in(file),
            levels[levels.length - 1] + 1);
    offsetBytes = layout.offsetBytes();
    offsetMask = -1 >>> -(offsetBytes * Byte.SIZE);
    crowded = layout.crowded();
  }

  @Override
  public long find(SearchKey key) {
    long cursor = approach(key);
    key.touched = touchLeaf(cursor);
    return settle(key, cursor);
  }

  @Override
  public long[] find(KeyEncoding type, byte[][] batch, int from, int count) {
    BatchScratch stage = BatchScratch.ofThisThread();
    long[] findings = stage.findings;
    for (int i = 0; i < count; i++) {
      findings[i] = approach(SearchKey.of(batch[from + i]).as(type));
    }
    int touched = 0;
    for (int i = 0; i < count; i++) {
      touched += touchLeaf(findings[i]);
    }
    stage.touched = touched;
    for (int i = 0; i < count; i++) {
      findings[i] = settle(SearchKey.of(batch[from + i]).as(type), findings[i]);
    }
    return findings;
  }

  /** Fills the key from its end: each earlier key gives what the later ones share with it. */
  @Override
  public byte[] keyAt(long rank) {
    long node = directory.get(rank >>> FANOUT_BITS);
    int last = (int) rank & (FANOUT - 1);
    int code = code(node, last);
    int length =
        NodeLayout.shared(code)
            + (NodeLayout.nextByte(code) < 0 ? 0 : 1 + offset(node, last + 1) - offset(node, last));
    byte[] key = new byte[Objects.checkIndex(length, ByteKeys.MAX_LENGTH + 1)];
    for (int i = last, missing = length; missing > 0; i--) {
      code = code(node, Objects.checkIndex(i, FANOUT));
      int shared = NodeLayout.shared(code);
      if (shared < missing) {
        key[shared] = (byte) NodeLayout.nextByte(code);
        BranchFree.copy(nodes, node + offset(node, i), key, shared + 1, missing - shared - 1);
        missing = shared;
      }
    }
    return key;
  }

  /** Returns a cursor at the start of the key's leaf, equal if some separator is. */
  private long approach(SearchKey key) {
    if (key.length() == 0) {
      return 0;
    }
    if (!crowded) {
      long head = key.head();
      long leaf = heads.rank(head);
      if (leaf >= leaves || heads.keyAt(leaf) != head) {
        return Math.max(leaf - 1, 0) << (FANOUT_BITS + BELOW_SHIFT);
      }
    }
    long cursor = 1L << BELOW_SHIFT;
    long child = 0;
    for (int level = levels.length - 1; level > 0; level--) {
      if (level == 1) {
        key.touched = touchTwig(child);
      }
      cursor = advance(key, levels[level], cursor);
      child = (cursor >>> BELOW_SHIFT) - 1;
      // The last separator below is the first of its child, and need not be compared again.
      cursor += ((child << FANOUT_BITS) - child) << BELOW_SHIFT;
    }
    return child << (FANOUT_BITS + BELOW_SHIFT) | (cursor & EQUAL);
  }

  private int touchLeaf(long cursor) {
    return touch(cursor >>> (BELOW_SHIFT + FANOUT_BITS), LINES_OF_A_LEAF);
  }

  /** A twig is a node just above the leaves. This also reads its leaves' part of the directory. */
  private int touchTwig(long twig) {
    long first = twig << FANOUT_BITS;
    return touch(leaves + twig, LINES_OF_A_TWIG)
        + (int) directory.get(first)
        + (int) directory.get(Math.min(first + FANOUT / 2, leaves))
        + (int) directory.get(Math.min(first + FANOUT, leaves));
  }

  /** Reads the start of a node, so that its lines miss together. */
  private int touch(long number, int lines) {
    long node = directory.get(number);
    long last = nodes.byteSize() - Integer.BYTES;
    int sum = 0;
    for (int line = 0; line < lines; line++) {
      sum += intAt(nodes, Math.min(node + (long) line * CACHE_LINE, last));
    }
    return sum;
  }

  private long settle(SearchKey key, long start) {
    if (key.length() == 0) {
      return NodeLayout.nextByte(code(0, 0)) < 0 ? 0 : ~0;
    }
    long cursor = advance(key, 0, start & ~EQUAL);
    if ((start & ~cursor & EQUAL) != 0) {
      // The key is the next leaf's separator, and may be its first key too.
      cursor = advance(key, 0, cursor >>> BELOW_SHIFT << BELOW_SHIFT);
    }
    long rank = Objects.checkIndex(cursor >>> BELOW_SHIFT, keys + 1 - (cursor & EQUAL));
    return (cursor & EQUAL) != 0 ? rank : ~rank;
  }

  /** Moves a cursor past those keys of its node that are below a key, which is not empty. */
  private long advance(SearchKey key, long level, long cursor) {
    long below = cursor >>> BELOW_SHIFT;
    long node = directory.get(level + (below >>> FANOUT_BITS));
    int shared = ((int) cursor & SHARED_MASK) >>> SHARED_SHIFT;
    long equal = cursor & EQUAL;
    int i = (int) below & (FANOUT - 1);
    for (; ; i++) {
      int wanted = key.code(shared);
      i = KERNEL.firstCodeNotBelow(nodes, node, i, wanted);
      if (i == FANOUT || code(node, i) != wanted) {
        break;
      }
      int rest = offset(node, i);
      int order =
          key.compare(nodes, node + rest, shared + 1, shared + 1 + offset(node, i + 1) - rest);
      if (order >= 0) {
        equal |= order == 0 ? EQUAL : 0;
        break;
      }
      shared = Objects.checkIndex(~order, key.length());
    }
    return ((below & -FANOUT) + i) << BELOW_SHIFT | (long) shared << SHARED_SHIFT | equal;
  }

  private int code(long node, int index) {
    return intAt(nodes, node + (long) index * Integer.BYTES);
  }

  private int offset(long node, int index) {
    return intAt(nodes, node + NodeLayout.OFFSETS + (long) index * offsetBytes) & offsetMask;
  }
}
