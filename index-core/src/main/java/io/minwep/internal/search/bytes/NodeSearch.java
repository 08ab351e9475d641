package io.minwep.internal.search.bytes;

import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.format.NodeLayout.FANOUT_BITS;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.column.NumberColumn;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyWords;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.kernel.Prefetch;
import java.util.Objects;

/**
 * Searches the nodes that {@link NodeLayout} describes. The tree holds the first eight bytes of
 * each leaf's separator, which usually identify the leaf. If they tie, the search descends from the
 * root node.
 *
 * <p>The state of a search is packed into one long, a <i>cursor</i>, so that nothing is allocated:
 *
 * <pre>
 *   | keys of this level known to be below: 41 | bytes shared with the last of them: 17 | equal: 1 |
 * </pre>
 */
final class NodeSearch extends FileSearch {
  private static final int EQUAL = 1;
  private static final int SHARED_SHIFT = 1;
  private static final int BELOW_SHIFT = 18;
  private static final int SHARED_MASK = (1 << BELOW_SHIFT) - 2;

  private static final int CACHE_LINE = 64;
  private static final int MAX_LEAF_LINES = 12;
  private static final int LEAF_PARENT_LINES = 6;

  private final IntegerSearch heads;
  private final Region nodes;
  private final NumberColumn directory;
  private final long[] levels;
  private final long keys;
  private final long leaves;

  /** The cache lines of an average leaf, which are prefetched together. */
  private final int leafLines;

  private final int offsetBytes;
  private final int offsetMask;
  private final int longestNode;
  private final boolean headsOftenTie;

  NodeSearch(Region file, Header header, IntegerSearch heads) {
    super(file, header);
    Section section = header.section(Section.NODES).orElseThrow();
    NodeLayout layout = NodeLayout.of(section.parameter());
    this.heads = heads;
    nodes = section.in(file);
    keys = header.keys();
    leaves = NodeLayout.nodes(keys);
    levels = NodeLayout.levels(keys);
    directory =
        NumberColumn.at(
            header.section(Section.DIRECTORY).orElseThrow().in(file),
            levels[levels.length - 1] + 1);
    leafLines = (int) Math.min(nodes.length() / leaves / CACHE_LINE + 1, MAX_LEAF_LINES);
    offsetBytes = layout.offsetBytes();
    offsetMask = -1 >>> -(offsetBytes * Byte.SIZE);
    longestNode = layout.rests() + FANOUT * ByteKeys.MAX_LENGTH;
    headsOftenTie = layout.headsOftenTie();
  }

  @Override
  public long find(byte[] key, int length) {
    long cursor = findLeaf(key, length);
    Prefetch.keep(prefetchLeaf(cursor));
    return searchLeaf(key, length, cursor);
  }

  @Override
  void findRound(byte[][] batch, long[] encodedRanks, int from, int to) {
    for (int i = from; i < to; i++) {
      encodedRanks[i] = findLeaf(batch[i], batch[i].length);
    }
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += prefetchLeaf(encodedRanks[i]);
    }
    Prefetch.keep(sum);
    for (int i = from; i < to; i++) {
      encodedRanks[i] = searchLeaf(batch[i], batch[i].length, encodedRanks[i]);
    }
  }

  /** Rebuilds the key from its end, taking each shared prefix from the keys before it. */
  @Override
  public byte[] keyAt(long rank) {
    long node = directory.get(rank >>> FANOUT_BITS);
    int i = (int) rank & (FANOUT - 1);
    byte[] key = new byte[Objects.checkIndex(keyLength(node, i), ByteKeys.MAX_LENGTH + 1)];
    for (int missing = key.length; missing > 0; ) {
      i = lastSharingFewer(node, i, missing);
      int code = code(node, i);
      int shared = NodeLayout.shared(code);
      key[shared] = (byte) NodeLayout.nextByte(code);
      nodes.copyTo(node + offset(node, i), key, shared + 1, missing - shared - 1);
      missing = shared;
    }
    return key;
  }

  /** Visits the same pieces as {@link #keyAt}. */
  @Override
  boolean matches(long rank, byte[] key, int length) {
    Prefetch.keep(prefetch(rank));
    long node = directory.get(rank >>> FANOUT_BITS);
    int i = (int) rank & (FANOUT - 1);
    if (keyLength(node, i) != length) {
      return false;
    }
    long difference = 0;
    for (int missing = length; missing > 0; ) {
      i = lastSharingFewer(node, i, missing);
      int code = code(node, i);
      int shared = NodeLayout.shared(code);
      difference |= NodeLayout.nextByte(code) ^ Byte.toUnsignedInt(key[shared]);
      difference |= StoredKeys.difference(nodes, node + offset(node, i), key, shared + 1, missing);
      missing = shared;
    }
    return difference == 0;
  }

  @Override
  int prefetch(long rank) {
    return prefetch(rank >>> FANOUT_BITS, leafLines);
  }

  /** Decodes one leaf from its start, each key from the one before. */
  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    long first = rank & -FANOUT;
    int count = (int) Math.min(to - first, FANOUT);
    long node = directory.get(rank >>> FANOUT_BITS);
    int length = offset(node, count);
    byte[] encoded = block.fetch(nodes, node, Objects.checkIndex(length, longestNode + 1));
    // No key is longer than the node that spells it.
    expand(encoded, count, block.current(length), block);
    block.setRanks(first, count);
  }

  /**
   * Each entry overwrites the end of the key before it, and the result is appended to the block.
   */
  private void expand(byte[] node, int count, byte[] key, KeyBlock block) {
    int start = 0;
    int rest = offset(node, 0);
    for (int i = 0; i < count; i++) {
      int code = KeyWords.getInt(node, i * Integer.BYTES);
      int shared = NodeLayout.shared(code);
      int next = NodeLayout.nextByte(code);
      int restEnd = offset(node, i + 1);
      int restLength = Objects.checkIndex(restEnd - rest, ByteKeys.MAX_LENGTH - shared + 1);
      int length = shared + (next < 0 ? 0 : 1) + restLength;
      key[shared] = (byte) next;
      KeyWords.copyLoosely(node, rest, key, shared + 1, restLength);
      KeyWords.copyLoosely(key, 0, block.reserve(start + length), start, length);
      start += length;
      block.starts[i + 1] = start;
      rest = restEnd;
    }
  }

  private int keyLength(long node, int index) {
    int code = code(node, index);
    return NodeLayout.shared(code)
        + (NodeLayout.nextByte(code) < 0 ? 0 : 1 + offset(node, index + 1) - offset(node, index));
  }

  /**
   * Returns the last key, up to an index, that shares fewer than so many bytes with the one before.
   */
  private int lastSharingFewer(long node, int index, int bytes) {
    return Objects.checkIndex(
        KERNEL.lastCodeNotBelow(nodes, node, index, NodeLayout.leastCode(bytes - 1)), FANOUT);
  }

  /** Returns a cursor at the start of the key's leaf, with EQUAL set if the key is a separator. */
  private long findLeaf(byte[] key, int length) {
    if (length == 0) {
      return 0;
    }
    if (!headsOftenTie) {
      long leaf = heads.find(KeyWords.head(key, length));
      if (leaf < 0) {
        return Math.max(~leaf - 1, 0) << (FANOUT_BITS + BELOW_SHIFT);
      }
    }
    long cursor = 1L << BELOW_SHIFT;
    long child = 0;
    for (int level = levels.length - 1; level > 0; level--) {
      if (level == 1) {
        Prefetch.keep(prefetchLeafParent(child));
      }
      cursor = advance(key, length, levels[level], cursor);
      child = (cursor >>> BELOW_SHIFT) - 1;
      // The last separator below is the first of its child, and need not be compared again.
      cursor += ((child << FANOUT_BITS) - child) << BELOW_SHIFT;
    }
    return child << (FANOUT_BITS + BELOW_SHIFT) | (cursor & EQUAL);
  }

  private int prefetchLeaf(long cursor) {
    return prefetch(cursor >>> (BELOW_SHIFT + FANOUT_BITS), leafLines);
  }

  /** Prefetches a node just above the leaves, and its leaves' entries in the directory. */
  private int prefetchLeafParent(long parent) {
    long first = parent << FANOUT_BITS;
    return prefetch(leaves + parent, LEAF_PARENT_LINES)
        + (int) directory.get(first)
        + (int) directory.get(Math.min(first + FANOUT / 2, leaves))
        + (int) directory.get(Math.min(first + FANOUT, leaves));
  }

  /** Reads a node's first cache lines, so that their misses overlap. */
  private int prefetch(long number, int lines) {
    long node = directory.get(number);
    long last = nodes.length() - Integer.BYTES;
    int sum = 0;
    for (int line = 0; line < lines; line++) {
      sum += nodes.getInt(Math.min(node + (long) line * CACHE_LINE, last));
    }
    return sum;
  }

  private long searchLeaf(byte[] key, int length, long start) {
    if (length == 0) {
      return NodeLayout.nextByte(code(0, 0)) < 0 ? 0 : ~0;
    }
    long cursor = advance(key, length, 0, start & ~EQUAL);
    if ((start & ~cursor & EQUAL) != 0) {
      // The key is the next leaf's separator, and may be its first key too.
      cursor = advance(key, length, 0, cursor >>> BELOW_SHIFT << BELOW_SHIFT);
    }
    long rank = Objects.checkIndex(cursor >>> BELOW_SHIFT, keys + 1 - (cursor & EQUAL));
    return (cursor & EQUAL) != 0 ? rank : ~rank;
  }

  /** Moves a cursor past its node's keys that are below this one, which must not be empty. */
  private long advance(byte[] key, int length, long level, long cursor) {
    long below = cursor >>> BELOW_SHIFT;
    long node = directory.get(level + (below >>> FANOUT_BITS));
    int shared = ((int) cursor & SHARED_MASK) >>> SHARED_SHIFT;
    long equal = cursor & EQUAL;
    int i = (int) below & (FANOUT - 1);
    for (; ; i++) {
      int wanted = NodeLayout.code(key, length, shared);
      i = KERNEL.firstCodeNotBelow(nodes, node, i, wanted);
      if (i == FANOUT || code(node, i) != wanted) {
        break;
      }
      int rest = offset(node, i);
      int order =
          StoredKeys.compare(
              nodes, node + rest, shared + 1 + offset(node, i + 1) - rest, key, length, shared + 1);
      if (order >= 0) {
        equal |= order == 0 ? EQUAL : 0;
        break;
      }
      shared = Objects.checkIndex(~order, length);
    }
    return ((below & -FANOUT) + i) << BELOW_SHIFT | (long) shared << SHARED_SHIFT | equal;
  }

  private int code(long node, int index) {
    return nodes.getInt(node + (long) index * Integer.BYTES);
  }

  private int offset(long node, int index) {
    return nodes.getInt(node + NodeLayout.OFFSETS + (long) index * offsetBytes) & offsetMask;
  }

  private int offset(byte[] node, int index) {
    return KeyWords.getInt(node, NodeLayout.OFFSETS + index * offsetBytes) & offsetMask;
  }
}
