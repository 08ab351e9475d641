package io.minwep.internal.search.kernel;

/**
 * Comparisons as arithmetic, which the JIT never turns into a branch that could be mispredicted.
 */
public final class BranchFree {
  private BranchFree() {}

  /** Returns 1 if {@code a < b}, or else 0. */
  public static int below(long a, long b) {
    long difference = a - b;
    return (int) ((difference ^ ((a ^ b) & (difference ^ a))) >>> 63);
  }

  /** Returns a negative number if {@code a == b}. Several results can be combined by OR. */
  public static long negativeIfEqual(long a, long b) {
    long difference = a ^ b;
    return (difference - 1) & ~difference;
  }

  /** Returns 1 if {@code a < b}, or else 0. */
  public static int below(int a, int b) {
    return (int) (((long) a - b) >>> 63);
  }

  /** Returns 1 if {@code a < b}, or else 0. */
  public static int below(short a, short b) {
    return (a - b) >>> 31;
  }

  /**
   * Sets bit 31 or bit 63 if either half of a pair equals the key: only a half that is zero borrows
   * from its own top bit. Several results can be combined by OR.
   */
  public static long matchHalves(long pair, int key) {
    long ones = 1L << Integer.SIZE | 1;
    long differences = pair ^ (Integer.toUnsignedLong(key) * ones);
    return (differences - ones) & ~differences;
  }
}
