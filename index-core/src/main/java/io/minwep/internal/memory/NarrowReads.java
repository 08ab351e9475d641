package io.minwep.internal.memory;

/**
 * Keeps a truncated file from crashing the JVM through a read of fewer than eight bytes.
 *
 * <p>HotSpot survives a read of a missing page by skipping the instruction, which leaves 64
 * arbitrary bits in the register. The JIT, though, assumes that a byte is below 256, and may have
 * dropped the bounds check of an offset that is computed from it. Adding a zero that the JIT cannot
 * see makes it forget that range, and narrow the value with an instruction of its own.
 */
final class NarrowReads {
  @SuppressWarnings("FieldCanBeFinal") // The JIT would see that it is zero.
  private static int zero;

  private NarrowReads() {}

  /** Returns a value that was just read from a mapping. */
  static int guard(int value) {
    return value + zero;
  }
}
