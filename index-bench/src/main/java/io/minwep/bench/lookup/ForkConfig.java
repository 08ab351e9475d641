package io.minwep.bench.lookup;

import static io.minwep.bench.peers.Contender.CHRONICLE_MAP;
import static io.minwep.bench.peers.Contender.EYTZINGER;
import static io.minwep.bench.peers.Contender.HASH_SET;
import static io.minwep.bench.peers.Contender.HEAP_BINARY;
import static io.minwep.bench.peers.Contender.LMDB;
import static io.minwep.bench.peers.Contender.MAPPED_BINARY;
import static io.minwep.bench.peers.Contender.MINWEP;
import static io.minwep.bench.peers.Contender.ONE_READ;
import static io.minwep.bench.peers.Contender.PER_NODE;
import static io.minwep.bench.peers.Contender.PGM;
import static io.minwep.bench.peers.Contender.ROARING;
import static io.minwep.bench.peers.Contender.ROCKSDB;
import static io.minwep.bench.peers.Contender.SPARKEY;
import static io.minwep.bench.peers.Contender.S_PLUS_TREE;

import io.minwep.bench.peers.Contender;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The contenders that share one JVM, and its flags. Every heat has minwep and mapped binary search,
 * so each ratio is between two that ran side by side.
 */
public enum ForkConfig {
  /** The peers that are one array or little more. */
  ARRAYS,

  /** The libraries and databases. */
  STORES,

  /** A JVM with no flags, and so the scalar kernel. */
  NO_FLAGS,

  /** A JVM held to 256-bit vectors. */
  AVX2,

  /** A JVM held to 128-bit vectors. */
  VECTOR_128,

  /** Indexes of other heights and types are called from the same place between the turns. */
  MIXED;

  /** Beyond this, Roaring and the hashed stores no longer fit in memory beside the others. */
  private static final long MOST_KEYS_OF_BULKY_PEERS = 1 << 25;

  private static final String OPENED_FOR_STORES =
      Stream.of(
              "java.base/java.lang",
              "java.base/java.lang.reflect",
              "java.base/java.nio",
              "java.base/jdk.internal.misc",
              "java.base/jdk.internal.ref",
              "java.base/sun.nio.ch",
              "jdk.compiler/com.sun.tools.javac.file")
          .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
          .collect(Collectors.joining(" "));

  /** One contender, called in one way. */
  public record Turn(Contender contender, Calls calls) {}

  /** Returns the turns of one round over so many keys. */
  public List<Turn> turns(long keys) {
    List<Turn> turns = new ArrayList<>();
    for (Calls calls : Calls.values()) {
      for (Contender contender : contenders(keys)) {
        if (switch (calls) {
          case INDEPENDENT, DEPENDENT -> true;
          case BATCHES -> this != STORES && contender.hasBatches();
          case TWO_THREADS -> this == ARRAYS && contender == MINWEP;
        }) {
          turns.add(new Turn(contender, calls));
        }
      }
    }
    return turns;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<String> flags() {
    String vector = "--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED ";
    // For the peers on the heap: room, and huge pages such as the mapped files get.
    String heap = "-XX:MaxRAMPercentage=65 -XX:+UseTransparentHugePages ";
    String flags =
        switch (this) {
          case ARRAYS -> vector + heap + "-XX:ObjectAlignmentInBytes=64";
          case STORES -> vector + heap + OPENED_FOR_STORES;
          case NO_FLAGS -> "";
          case AVX2 -> vector + "-XX:UseAVX=2";
          case VECTOR_128 -> vector + "-XX:MaxVectorSize=16";
          case MIXED -> vector;
        };
    return Pattern.compile(" ").splitAsStream(flags).filter(flag -> !flag.isEmpty()).toList();
  }

  private List<Contender> contenders(long keys) {
    List<Contender> peers =
        switch (this) {
          case ARRAYS ->
              List.of(S_PLUS_TREE, HASH_SET, HEAP_BINARY, EYTZINGER, PGM, PER_NODE, ONE_READ);
          case STORES ->
              keys <= MOST_KEYS_OF_BULKY_PEERS
                  ? List.of(LMDB, ROCKSDB, ROARING, SPARKEY, CHRONICLE_MAP)
                  : List.of(LMDB, ROCKSDB);
          case NO_FLAGS, AVX2, VECTOR_128, MIXED -> List.of();
        };
    return Stream.concat(Stream.of(MAPPED_BINARY, MINWEP), peers.stream()).toList();
  }
}
