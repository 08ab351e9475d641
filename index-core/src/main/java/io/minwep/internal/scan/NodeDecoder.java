package io.minwep.internal.scan;

import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.format.NodeLayout.FANOUT_BITS;

import io.minwep.internal.column.NumberColumn;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/** Decodes one leaf of {@link NodeLayout} from its start, each key from the one before. */
final class NodeDecoder implements Decoder {
  private final Region nodes;
  private final NumberColumn directory;
  private final int offsetBytes;
  private final int offsetMask;
  private final int longestNode;

  NodeDecoder(Region file, Header header) {
    Section section = header.section(Section.NODES).orElseThrow();
    NodeLayout layout = NodeLayout.of(section.parameter());
    nodes = section.in(file);
    directory =
        NumberColumn.at(
            header.section(Section.DIRECTORY).orElseThrow().in(file), header.treeKeys());
    offsetBytes = layout.offsetBytes();
    offsetMask = -1 >>> -(offsetBytes * Byte.SIZE);
    longestNode = layout.rests() + FANOUT * ByteKeys.MAX_LENGTH;
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    long first = rank & -FANOUT;
    int count = (int) Math.min(to - first, FANOUT);
    long node = directory.get(rank >>> FANOUT_BITS);
    int length = nodes.getInt(node + positionOfOffset(count)) & offsetMask;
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
      int code = Words.getInt(node, i * Integer.BYTES);
      int shared = NodeLayout.shared(code);
      int next = NodeLayout.nextByte(code);
      int restEnd = offset(node, i + 1);
      int restLength = Objects.checkIndex(restEnd - rest, ByteKeys.MAX_LENGTH - shared + 1);
      int length = shared + (next < 0 ? 0 : 1) + restLength;
      key[shared] = (byte) next;
      Words.copyLoosely(node, rest, key, shared + 1, restLength);
      Words.copyLoosely(key, 0, block.reserve(start + length), start, length);
      start += length;
      block.starts[i + 1] = start;
      rest = restEnd;
    }
  }

  private int offset(byte[] node, int index) {
    return Words.getInt(node, positionOfOffset(index)) & offsetMask;
  }

  private int positionOfOffset(int index) {
    return NodeLayout.OFFSETS + index * offsetBytes;
  }
}
