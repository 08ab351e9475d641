package io.minwep.builder.internal.write;

/** Combines the CRC32Cs of two adjacent pieces, so that they can be written out of order. */
final class Crc32cCombiner {
  /** Polynomials are reflected, as in the checksum itself: the top bit is x^0. */
  private static final int CASTAGNOLI = 0x82F63B78;

  private static final int X_TO_THE_8 = Integer.MIN_VALUE >>> 8;

  private Crc32cCombiner() {}

  /**
   * Multiplies {@code first} by x^(8 × secondLength), by repeated squaring, and adds {@code
   * second}.
   */
  static int join(int first, int second, long secondLength) {
    int shifted = first;
    int factor = X_TO_THE_8;
    for (long bits = secondLength; bits != 0; bits >>>= 1) {
      if ((bits & 1) != 0) {
        shifted = multiply(shifted, factor);
      }
      factor = multiply(factor, factor);
    }
    return shifted ^ second;
  }

  private static int multiply(int a, int b) {
    int product = 0;
    int term = b;
    for (int bits = a; bits != 0; bits <<= 1) {
      if (bits < 0) {
        product ^= term;
      }
      term = (term >>> 1) ^ (CASTAGNOLI & -(term & 1));
    }
    return product;
  }
}
