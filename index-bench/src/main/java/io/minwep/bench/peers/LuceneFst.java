package io.minwep.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.fst.FST;
import org.apache.lucene.util.fst.FSTCompiler;
import org.apache.lucene.util.fst.NoOutputs;
import org.apache.lucene.util.fst.Util;

/** An automaton with no outputs, loaded on the heap, and walked with one arc and one reader. */
final class LuceneFst implements BytesPeer {
  private final FST<Object> automaton;
  private final FST.BytesReader reader;
  private final FST.Arc<Object> arc = new FST.Arc<>();

  LuceneFst(List<byte[]> keys, Path path) throws IOException {
    write(keys, path);
    automaton = FST.read(path, NoOutputs.getSingleton());
    reader = automaton.getBytesReader();
  }

  @Override
  public boolean contains(byte[] key) throws IOException {
    automaton.getFirstArc(arc);
    for (byte label : key) {
      if (automaton.findTargetArc(Byte.toUnsignedInt(label), arc, arc, reader) == null) {
        return false;
      }
    }
    return arc.isFinal();
  }

  @Override
  public void close() {}

  private static void write(List<byte[]> keys, Path path) throws IOException {
    NoOutputs none = NoOutputs.getSingleton();
    FSTCompiler<Object> compiler = new FSTCompiler.Builder<>(FST.INPUT_TYPE.BYTE1, none).build();
    IntsRefBuilder labels = new IntsRefBuilder();
    for (byte[] key : keys) {
      compiler.add(Util.toIntsRef(new BytesRef(key), labels), none.getNoOutput());
    }
    FST.fromFSTReader(compiler.compile(), compiler.getFSTReader()).save(path);
  }
}
