package io.minwep.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.fst.FST;
import org.apache.lucene.util.fst.FSTCompiler;
import org.apache.lucene.util.fst.NoOutputs;
import org.apache.lucene.util.fst.Outputs;
import org.apache.lucene.util.fst.PositiveIntOutputs;
import org.apache.lucene.util.fst.Util;

/** Lucene's automaton, loaded on the heap, and walked with one reused arc and reader. */
final class LuceneFst<T> implements BytesPeer {
  private final FST<T> automaton;
  private final FST.BytesReader reader;
  private final FST.Arc<T> arc = new FST.Arc<>();

  LuceneFst(Path path, Outputs<T> outputs) throws IOException {
    automaton = FST.read(path, outputs);
    reader = automaton.getBytesReader();
  }

  static void write(List<byte[]> keys, boolean values, Path path) throws IOException {
    if (values) {
      write(keys, PositiveIntOutputs.getSingleton(), rank -> (long) rank, path);
    } else {
      NoOutputs none = NoOutputs.getSingleton();
      write(keys, none, rank -> none.getNoOutput(), path);
    }
  }

  private static <T> void write(
      List<byte[]> keys, Outputs<T> outputs, IntFunction<T> outputAt, Path path)
      throws IOException {
    FSTCompiler<T> compiler = new FSTCompiler.Builder<>(FST.INPUT_TYPE.BYTE1, outputs).build();
    IntsRefBuilder labels = new IntsRefBuilder();
    for (int rank = 0; rank < keys.size(); rank++) {
      compiler.add(Util.toIntsRef(new BytesRef(keys.get(rank)), labels), outputAt.apply(rank));
    }
    FST.fromFSTReader(compiler.compile(), compiler.getFSTReader()).save(path);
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
  public long get(byte[] key) throws IOException {
    automaton.getFirstArc(arc);
    long sum = 0;
    for (byte label : key) {
      if (automaton.findTargetArc(Byte.toUnsignedInt(label), arc, arc, reader) == null) {
        return -1;
      }
      sum += (Long) arc.output();
    }
    return arc.isFinal() ? sum + (Long) arc.nextFinalOutput() : -1;
  }

  @Override
  public void close() {}
}
