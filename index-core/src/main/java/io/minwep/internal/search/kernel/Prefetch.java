package io.minwep.internal.search.kernel;

/** Java has no prefetch instruction, so a search reads memory early and passes the sum here. */
public final class Prefetch {
  private static final int UNLIKELY = 0x5bd1e995;

  @SuppressWarnings("UnusedVariable")
  private static int coincidences;

  private Prefetch() {}

  /** Stops the JIT from removing the reads. The branch is predicted, so nothing waits for them. */
  public static void keep(int sum) {
    if (sum == UNLIKELY) {
      coincidences++;
    }
  }
}
