package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Everything that the lookup benchmark can measure. */
public enum Contender {
  MINWEP("minwep", Kind.ORDERED),
  MAPPED_BINARY("mapped binary search", Kind.ORDERED),
  HEAP_BINARY("Arrays.binarySearch", Kind.ORDERED),
  PER_NODE("MinWEP node by node", Kind.ORDERED),
  EYTZINGER("Eytzinger", Kind.ORDERED),
  S_PLUS_TREE("S+ tree", Kind.ORDERED),
  PGM("HPPC PGM", Kind.ORDERED),
  ROARING("Roaring", Kind.ORDERED),
  LMDB("LMDB", Kind.ORDERED),
  ROCKSDB("RocksDB SST", Kind.ORDERED),
  SPARKEY("Sparkey", Kind.UNORDERED),
  CHRONICLE_MAP("Chronicle Map", Kind.UNORDERED),
  HASH_SET("Agrona hash set", Kind.UNORDERED),
  ONE_READ("one random read", Kind.LIMIT);

  /** What a contender can answer. */
  public enum Kind {
    ORDERED,
    UNORDERED,
    /** Nothing: it shows what the memory allows. */
    LIMIT
  }

  private final String label;
  private final Kind kind;

  Contender(String label, Kind kind) {
    this.label = label;
    this.kind = kind;
  }

  /** Returns its name in tables. */
  public String label() {
    return label;
  }

  /** Returns what it can answer. */
  public Kind kind() {
    return kind;
  }

  /** Tells whether it has a call for many keys at once. */
  public boolean hasBatches() {
    return this == MINWEP || this == EYTZINGER || this == S_PLUS_TREE;
  }

  /** Builds it from the keys, with any files of its own at or under {@code path}. */
  public Peer open(KeyFile keys, Path path) throws IOException {
    return switch (this) {
      case MINWEP -> new Minwep(keys.indexPath());
      case MAPPED_BINARY -> Sorted.mapped(keys);
      case HEAP_BINARY -> Sorted.onHeap(keys);
      case PER_NODE -> new PerNode(keys.indexPath());
      case EYTZINGER -> keys.isWide() ? new Eytzinger.Longs(keys) : new Eytzinger.Ints(keys);
      case S_PLUS_TREE -> keys.isWide() ? new SPlusTree.Longs(keys) : new SPlusTree.Ints(keys);
      case PGM -> Sorted.pgm(keys);
      case ROARING -> Sets.roaring(keys);
      case LMDB -> new Lmdb(keys, path);
      case ROCKSDB -> Rocks.open(keys.unsigned(ByteOrder.BIG_ENDIAN), path);
      case SPARKEY -> new SparkeyLog(keys.unsigned(ByteOrder.BIG_ENDIAN), path);
      case CHRONICLE_MAP -> new Chronicle(keys);
      case HASH_SET -> Sets.hash(keys);
      case ONE_READ -> Sorted.oneRead(keys);
    };
  }
}
