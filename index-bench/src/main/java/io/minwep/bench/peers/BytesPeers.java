package io.minwep.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.fst.NoOutputs;
import org.apache.lucene.util.fst.PositiveIntOutputs;

/** Builds and opens the contenders for byte keys. */
public final class BytesPeers {
  /** The contenders that take byte keys. */
  public static final List<Contender> SUPPORTED =
      Contender.withBaselines(
          Contender.minwepAnd(Contender.LMDB, Contender.ROCKSDB, Contender.FST, Contender.SPARKEY));

  private BytesPeers() {}

  /** Writes a contender's files. With {@code values}, each key's value is its rank. */
  public static void write(Contender contender, List<byte[]> keys, boolean values, Path path)
      throws IOException {
    switch (contender) {
      case LMDB -> Lmdb.write(keys, values, path);
      case ROCKSDB -> Rocks.write(keys, values, path);
      case FST -> LuceneFst.write(keys, values, path);
      case SPARKEY -> SparkeyLog.write(keys, values, path);
      default -> MinwepBytes.write(keys, values, contender.buildOptions(), path);
    }
  }

  /** Opens the files that {@link #write} wrote. */
  public static BytesPeer open(Contender contender, boolean values, Path path) throws IOException {
    return switch (contender) {
      case LMDB -> new Lmdb(path, /* integerKeys= */ false);
      case ROCKSDB -> Rocks.open(path);
      case FST ->
          values
              ? new LuceneFst<>(path, PositiveIntOutputs.getSingleton())
              : new LuceneFst<>(path, NoOutputs.getSingleton());
      case SPARKEY -> new SparkeyLog(path);
      default -> IsolatingLoader.open(MinwepBytes.class, BytesPeer.class, contender, path);
    };
  }
}
