package io.minwep.bench.lookup;

import io.minwep.bench.peers.Contender;

/** How lookups follow one another. */
public enum Calls {
  /** No key depends on an earlier answer, so the processor may overlap calls. */
  INDEPENDENT("independent calls"),

  /** Each key depends on the answer before: the latency of one lookup. */
  DEPENDENT("dependent calls"),

  /** 64 keys to a call. */
  BATCHES("batches of 64"),

  /** Independent calls of {@code rank} instead of {@code contains}. */
  RANK("independent calls of rank"),

  /** Independent calls from two threads. The time is the inverse of their total throughput. */
  TWO_THREADS("two threads");

  private final String label;

  Calls(String label) {
    this.label = label;
  }

  /** Tells whether a contender can be called in this way. */
  boolean suits(Contender contender) {
    return contender.isMinwep()
        || switch (this) {
          case INDEPENDENT, DEPENDENT -> true;
          case BATCHES -> contender == Contender.S_PLUS_TREE || contender == Contender.EYTZINGER;
          case RANK ->
              switch (contender) {
                case S_PLUS_TREE, HEAP_BINARY, ELIAS_FANO, ROARING -> true;
                default -> false;
              };
          case TWO_THREADS -> false;
        };
  }

  /** Returns its name in tables. */
  public String label() {
    return label;
  }
}
