package io.minwep.bench.lookup;

import static io.minwep.bench.peers.Contender.CHRONICLE_MAP;
import static io.minwep.bench.peers.Contender.ELIAS_FANO;
import static io.minwep.bench.peers.Contender.EYTZINGER;
import static io.minwep.bench.peers.Contender.GUIDED_ARRAY;
import static io.minwep.bench.peers.Contender.HASH_SET;
import static io.minwep.bench.peers.Contender.HEAP_BINARY;
import static io.minwep.bench.peers.Contender.LMDB;
import static io.minwep.bench.peers.Contender.MAPPED_BINARY;
import static io.minwep.bench.peers.Contender.ONE_READ;
import static io.minwep.bench.peers.Contender.ONE_READ_PACKED;
import static io.minwep.bench.peers.Contender.PER_NODE;
import static io.minwep.bench.peers.Contender.PGM;
import static io.minwep.bench.peers.Contender.ROARING;
import static io.minwep.bench.peers.Contender.ROCKSDB;
import static io.minwep.bench.peers.Contender.SPARKEY;
import static io.minwep.bench.peers.Contender.S_PLUS_TREE;

import io.minwep.bench.peers.Baseline;
import io.minwep.bench.peers.Contender;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A forked JVM's flags, and the peers that run beside minwep in it. */
public enum ForkConfig {
  /** The peers that are one array or little more. */
  ARRAYS,

  /** The libraries and databases. */
  STORES,

  /**
   * None of the flags that minwep can use, and so its scalar kernel, beside the compressed sets.
   */
  NO_FLAGS,

  /** The same on another JVM, which may be as old as Java 17. */
  OTHER_JAVA,

  /** Vectors limited to 256 bits. */
  AVX2,

  /** Vectors limited to 128 bits. */
  VECTOR_128,

  /** Other indexes pollute the JIT's profiles between turns: see {@link ProfilePolluter}. */
  MIXED;

  private static final List<Contender> LARGE_PEERS = List.of(ROARING, SPARKEY, CHRONICLE_MAP);

  /** Beyond this, the large peers no longer fit in memory beside the others. */
  private static final long MAX_KEYS_OF_LARGE_PEERS = 1 << 25;

  /** Gives peers on the heap enough room, and huge pages as the mapped files have. */
  private static final List<String> HEAP_FLAGS =
      List.of("-XX:MaxRAMPercentage=65", "-XX:+UseTransparentHugePages");

  private static final List<String> MINWEP_FLAGS =
      List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED");

  /** An index's search is never inlined, and the control must differ from it only in its order. */
  private static final String CONTROL_FLAG =
      "-XX:CompileCommand=dontinline,io.minwep.bench.peers.GuidedArraySearch*::contains";

  /** Returns the contenders that run in this JVM unless others are named. */
  private List<Contender> regulars() {
    return switch (this) {
      case ARRAYS ->
          Contender.minwepAnd(
              S_PLUS_TREE,
              HASH_SET,
              MAPPED_BINARY,
              HEAP_BINARY,
              EYTZINGER,
              PGM,
              PER_NODE,
              GUIDED_ARRAY,
              ONE_READ,
              ONE_READ_PACKED);
      case STORES ->
          Contender.minwepAnd(MAPPED_BINARY, LMDB, ROCKSDB, ROARING, SPARKEY, CHRONICLE_MAP);
      case NO_FLAGS ->
          Contender.minwepAnd(
              HASH_SET, MAPPED_BINARY, HEAP_BINARY, ELIAS_FANO, ROARING, ONE_READ, ONE_READ_PACKED);
      case OTHER_JAVA -> Contender.minwepAnd(HASH_SET, HEAP_BINARY);
      case AVX2, VECTOR_128, MIXED -> Contender.minwepAnd(MAPPED_BINARY);
    };
  }

  /**
   * Returns the contenders that run here only if they are named. The alignment that the S+ tree
   * needs makes each of Roaring's many small objects take 64 bytes.
   */
  private List<Contender> guests() {
    return this == ARRAYS ? List.of(ELIAS_FANO, ROARING) : List.of();
  }

  /** Returns the named contenders that this JVM can run, or its regulars if none is named. */
  private List<Contender> contenders(long keys, List<Contender> named) {
    // The polluter shares this release's classes, and cannot reach another's.
    List<Contender> regulars = this == MIXED ? regulars() : Contender.withBaselines(regulars());
    return Stream.concat(regulars.stream(), guests().stream())
        .filter(named.isEmpty() ? regulars::contains : named::contains)
        .filter(it -> keys <= MAX_KEYS_OF_LARGE_PEERS || !LARGE_PEERS.contains(it))
        .toList();
  }

  /** Returns one round: each contender and each of the chosen calls that this JVM can run. */
  public List<Turn> turns(long keys, List<Contender> named, List<Calls> chosenCalls) {
    List<Contender> runnable = contenders(keys, named);
    List<Turn> turns = new ArrayList<>();
    for (Calls calls : Calls.values()) {
      if (chosenCalls.contains(calls) && (calls != Calls.TWO_THREADS || this == ARRAYS)) {
        runnable.stream()
            .filter(calls::suits)
            .forEach(contender -> turns.add(new Turn(contender, calls)));
      }
    }
    return turns;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<String> flags() {
    List<String> flags = new ArrayList<>(HEAP_FLAGS);
    flags.addAll(Baseline.flags());
    if (this != NO_FLAGS && this != OTHER_JAVA) {
      flags.addAll(MINWEP_FLAGS);
    }
    flags.addAll(
        switch (this) {
          case ARRAYS -> Stream.concat(sPlusTreeFlags().stream(), Stream.of(CONTROL_FLAG)).toList();
          case STORES -> storeFlags();
          case AVX2 -> List.of("-XX:UseAVX=2");
          case VECTOR_128 -> List.of("-XX:MaxVectorSize=16");
          case NO_FLAGS, OTHER_JAVA, MIXED -> List.of();
        });
    return flags;
  }

  /** Left to itself, the JIT does not inline these steps in some forks, which halves the speed. */
  private static List<String> sPlusTreeFlags() {
    return Stream.concat(
            Stream.of("-XX:ObjectAlignmentInBytes=64", "-XX:CompileCommand=quiet"),
            Stream.of("leafFor", "child", "countBelow", "holds")
                .map(step -> "-XX:CompileCommand=inline,io.minwep.bench.peers.SPlusTree*::" + step))
        .toList();
  }

  private static List<String> storeFlags() {
    return Stream.of(
            "java.base/java.lang",
            "java.base/java.lang.reflect",
            "java.base/java.nio",
            "java.base/jdk.internal.misc",
            "java.base/jdk.internal.ref",
            "java.base/sun.nio.ch",
            "jdk.compiler/com.sun.tools.javac.file")
        .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
        .toList();
  }
}
