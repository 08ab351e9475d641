package io.minwep.bench.peers;

import static java.nio.ByteOrder.BIG_ENDIAN;

import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Builds and opens the contenders for integer keys. */
public final class Peers {
  private Peers() {}

  /**
   * Writes a contender's files to {@code path}, if it has any. All forks share them. An index is
   * always rebuilt; a store is copied from the cache.
   */
  public static void write(Contender contender, Dataset dataset, Scratch scratch, Path path)
      throws IOException {
    KeyFile file = dataset.writeIn(scratch);
    try (MappedKeys keys = file.map()) {
      if (contender.isMinwep()) {
        keys.buildIndex(path, contender.buildOptions());
        return;
      }
      String name = dataset.id() + "." + contender;
      List<byte[]> bytes = keys.unsigned(BIG_ENDIAN);
      switch (contender) {
        case PER_NODE -> keys.buildIndex(path, Contender.BARE.buildOptions());
        case GUIDED_ARRAY -> GuidedArray.write(file, keys, path);
        case MAPPED_BINARY, ONE_READ -> BenchFiles.copy(file.path(), path);
        case LMDB -> BenchFiles.copy(scratch.cached(name, to -> Lmdb.write(keys, to)), path);
        case ROCKSDB ->
            BenchFiles.copy(scratch.cached(name, to -> Rocks.write(bytes, false, to)), path);
        case SPARKEY ->
            BenchFiles.copy(scratch.cached(name, to -> SparkeyLog.write(bytes, false, to)), path);
        default -> {}
      }
    }
  }

  /**
   * Opens the files that {@link #write} wrote, or builds the contender in memory. On Java 17 this
   * works for minwep, the hash set and {@code Arrays.binarySearch}.
   */
  public static Peer open(Contender contender, KeyFile keys, Path path) throws IOException {
    if (contender.isMinwep()) {
      return IsolatingLoader.open(Minwep.class, Peer.class, contender, path);
    }
    return switch (contender) {
      case MAPPED_BINARY -> new MappedBinarySearch(new MappedKeys(path, keys.bits()));
      case HEAP_BINARY -> HeapBinarySearch.of(keys);
      case PER_NODE -> new PerNode(path);
      case GUIDED_ARRAY -> GuidedArray.open(path);
      case EYTZINGER -> Eytzinger.onHeap(keys);
      case S_PLUS_TREE -> SPlusTree.onHeap(keys);
      case PGM -> Pgm.of(keys);
      case ELIAS_FANO -> EliasFano.of(keys);
      case ROARING -> Roaring.of(keys);
      case LMDB -> new Lmdb(path, /* integerKeys= */ true);
      case ROCKSDB -> Rocks.open(path);
      case SPARKEY -> new SparkeyLog(path);
      case CHRONICLE_MAP -> new Chronicle(keys);
      case HASH_SET -> AgronaHashSet.of(keys);
      case ONE_READ, ONE_READ_PACKED -> new OneRead(new MappedKeys(path, keys.bits()));
      default -> throw new IllegalArgumentException(contender + " does not take integer keys");
    };
  }
}
