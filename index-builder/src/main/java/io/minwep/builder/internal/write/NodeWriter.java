package io.minwep.builder.internal.write;

import static io.minwep.internal.format.NodeLayout.FANOUT;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes the nodes section a level at a time, from the leaves up, and then its directory. */
final class NodeWriter {
  private final TempFolder scratch;
  private final NodeLayout layout;
  private final SectionWriter nodes;
  private final Spool starts;

  private NodeWriter(TempFolder scratch, NodeLayout layout, SectionWriter nodes, Spool starts) {
    this.scratch = scratch;
    this.layout = layout;
    this.nodes = nodes;
    this.starts = starts;
  }

  /** Writes both sections. There must be at least one key. */
  static List<Section> write(
      ChunkWriter out,
      TempFolder scratch,
      NodeLayout layout,
      StringSpool keys,
      StringSpool separators)
      throws IOException {
    try (Spool starts = new Spool(scratch)) {
      SectionWriter nodes = new SectionWriter(out);
      NodeWriter writer = new NodeWriter(scratch, layout, nodes, starts);
      writer.writeLevel(keys, firstKey -> {});
      writer.writeAbove(separators);
      nodes.putZeros(ColumnLayout.PADDING);
      Section first = nodes.finish(Section.NODES, false, layout.parameter());

      SectionWriter directory = new SectionWriter(out);
      directory.putNumbers(
          sink -> {
            for (Spool.Reader in = starts.reader(); in.hasNext(); ) {
              sink.add(in.nextLong());
            }
          },
          /* mayUseBlocks= */ false);
      return List.of(first, directory.finish(Section.DIRECTORY, false, 0));
    }
  }

  private void writeAbove(StringSpool separators) throws IOException {
    if (separators.count() > 1) {
      try (StringSpool firstKeys = new StringSpool(scratch)) {
        writeLevel(separators, firstKeys::add);
        writeAbove(firstKeys);
      }
    }
  }

  private void writeLevel(StringSpool keys, SectionWriter.StringSink firstKeys) throws IOException {
    List<byte[]> node = new ArrayList<>();
    for (Spool.Reader in = keys.reader(); in.hasNext(); node.clear()) {
      while (node.size() < FANOUT && in.hasNext()) {
        node.add(in.nextString());
      }
      firstKeys.add(node.get(0));
      writeNode(node);
    }
  }

  private void writeNode(List<byte[]> keys) throws IOException {
    starts.putLong(nodes.length());
    ByteBuffer head = nodes.room(layout.rests());
    int[] restLengths = new int[FANOUT + 1];
    for (int i = 0; i < keys.size(); i++) {
      byte[] key = keys.get(i);
      int mismatch = i == 0 ? 0 : Arrays.mismatch(keys.get(i - 1), key);
      int shared = mismatch < 0 ? key.length : mismatch;
      head.putInt(NodeLayout.code(key, key.length, shared));
      restLengths[i] = Math.max(key.length - shared - 1, 0);
    }
    for (int i = keys.size(); i < FANOUT; i++) {
      head.putInt(NodeLayout.NO_KEY);
    }
    int offset = layout.rests();
    for (int length : restLengths) {
      if (layout.offsetBytes() == Short.BYTES) {
        head.putShort((short) offset);
      } else {
        head.putInt(offset);
      }
      offset += length;
    }
    for (int i = 0; i < keys.size(); i++) {
      nodes.put(keys.get(i), keys.get(i).length - restLengths[i], restLengths[i]);
    }
    nodes.putZeros(-offset & (NodeLayout.ALIGNMENT - 1));
  }
}
