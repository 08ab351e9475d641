package io.minwep.bench.peers;

import io.minwep.BytesIndex;
import io.minwep.KeyType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The sets of byte keys that are compared. */
public enum BytesContender {
  MINWEP("minwep"),
  MINWEP_BATCHES("minwep, batches"),
  LMDB("LMDB"),
  ROCKSDB("RocksDB SST"),
  FST("Lucene FST"),
  SPARKEY("Sparkey, unordered");

  private final String label;

  BytesContender(String label) {
    this.label = label;
  }

  /** Returns its name in a report. */
  public String label() {
    return label;
  }

  /** Builds it from ascending keys, in files whose names start with a path. */
  public BytesPeer open(List<byte[]> keys, long bytes, Path path) throws IOException {
    return switch (this) {
      case MINWEP, MINWEP_BATCHES -> minwep(keys, path);
      case LMDB -> new Lmdb(keys, 2 * bytes + 24L * keys.size(), path);
      case ROCKSDB -> Rocks.open(keys, path);
      case FST -> new LuceneFst(keys, path);
      case SPARKEY -> new SparkeyLog(keys, path);
    };
  }

  private BytesPeer minwep(List<byte[]> keys, Path path) throws IOException {
    BuildOptions options = BuildOptions.defaults().withKeyType(KeyType.HEX);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, options)) {
      for (byte[] key : keys) {
        builder.add(key);
      }
      builder.finish();
    }
    BytesIndex index = BytesIndex.open(path);
    boolean batches = this == MINWEP_BATCHES;
    return new BytesPeer() {
      @Override
      public boolean contains(byte[] key) {
        return index.contains(key);
      }

      @Override
      public void contains(byte[][] keys, boolean[] found, int from, int to) throws IOException {
        if (batches) {
          index.contains(keys, found, from, to);
        } else {
          BytesPeer.super.contains(keys, found, from, to);
        }
      }

      @Override
      public void close() {
        index.close();
      }
    };
  }
}
