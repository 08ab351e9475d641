package io.minwep.bench.lookup;

/** How lookups follow one another. */
public enum Calls {
  /** No key depends on an earlier answer, so the processor may overlap calls. */
  INDEPENDENT("independent calls"),

  /** Each key depends on the answer before: the latency of one lookup. */
  DEPENDENT("dependent calls"),

  /** 64 keys to a call. */
  BATCHES("batches of 64"),

  /** Independent calls from two threads; the time is that between answers from either. */
  TWO_THREADS("two threads");

  private final String label;

  Calls(String label) {
    this.label = label;
  }

  /** Returns its name in tables. */
  public String label() {
    return label;
  }
}
