package io.minwep.internal;

/** Methods that {@link Math} has only after Java 17. */
public final class MoreMath {
  private MoreMath() {}

  public static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  /** Returns the number from {@code min} to {@code max} that is nearest to {@code value}. */
  public static int clamp(long value, int min, int max) {
    return (int) Math.min(max, Math.max(value, min));
  }
}
