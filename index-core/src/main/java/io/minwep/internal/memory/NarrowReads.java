package io.minwep.internal.memory;

/**
 * Keeps a truncated file from crashing the JVM through a read of fewer than eight bytes. Every such
 * read in this package passes through here.
 *
 * <p>HotSpot survives a read of a missing page by skipping the instruction. That fails in two ways:
 *
 * <ul>
 *   <li>It cannot decode the instruction into which C2 fuses a load and its widening to a long.
 *   <li>The register keeps 64 arbitrary bits, while C2 assumes that a byte is below 256, and may
 *       have dropped the bounds check of an offset that is computed from it.
 * </ul>
 *
 * <p>Adding a zero that C2 cannot see prevents both: the load feeds only the addition, whose result
 * has no known range. {@code SkippedReadTest} fails if that stops being so.
 */
final class NarrowReads {
  @SuppressWarnings("FieldCanBeFinal") // The JIT would see that it is zero.
  private static int zero;

  private NarrowReads() {}

  static byte guard(byte value) {
    return (byte) (value + zero);
  }

  static short guard(short value) {
    return (short) (value + zero);
  }

  static int guard(int value) {
    return value + zero;
  }
}
