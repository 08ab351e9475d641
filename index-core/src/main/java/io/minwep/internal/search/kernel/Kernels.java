package io.minwep.internal.search.kernel;

import io.minwep.Choice;
import io.minwep.internal.Java25;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.nio.ByteBuffer;

/** Chooses this JVM's kernel, once. */
public final class Kernels {
  /** The reason for the scalar kernel that matters most, on any Java version. */
  static final String WITHOUT_C2 =
      "the C2 compiler is not in use, so a lookup can take over twice as long as"
          + " Arrays.binarySearch; remove -Xint, -XX:TieredStopAtLevel and the like";

  /** Implemented by the Java 25 class that knows whether vectors are usable. */
  interface Selector {
    Choice<Kernel> select();
  }

  private static final Choice<Kernel> CHOICE =
      choose(
          () ->
              Java25.load(Kernels.class, "VectorSelector", Selector.class)
                  .map(Selector::select)
                  .orElseGet(() -> new Choice<>(new ScalarKernel(), Java25.whyMissing())));

  /** The kernel. It is a constant, so calls to it need no dispatch. */
  public static final Kernel KERNEL = CHOICE.value();

  private Kernels() {}

  /** Returns the kernel's name, with why it was chosen or what would allow a faster one. */
  public static Choice<String> describe() {
    return new Choice<>(KERNEL.name(), lacksC2() ? WITHOUT_C2 : CHOICE.reason());
  }

  /** Falls back to the scalar kernel if the Vector API, which is not final, has changed. */
  static Choice<Kernel> choose(Selector selector) {
    try {
      Choice<Kernel> choice = selector.select();
      link(choice.value());
      return choice;
    } catch (LinkageError e) {
      return new Choice<>(
          new ScalarKernel(), "this JVM's Vector API does not link (" + e + "); upgrade minwep");
    }
  }

  /** Tells whether the JVM only interprets, or compiles only with C1. */
  static boolean lacksC2() {
    String mode = System.getProperty("java.vm.info", "");
    return mode.contains("interpreted mode") || mode.contains("emulated-client");
  }

  /**
   * Runs every method once. That takes over 100 ms, which an open can afford and a lookup cannot.
   */
  private static void link(Kernel kernel) {
    Region zeros = Platform.CURRENT.newScope().wrap(ByteBuffer.allocateDirect(256));
    kernel.fencesBelow(zeros, 0, 0);
    kernel.fractionsBelow(zeros, 0, (short) 0);
    kernel.longsBelowInLine(zeros, 0, 0);
    kernel.intsBelowInLine(zeros, 0, 0);
    kernel.longsBelow(zeros, 0, TreeShape.BLOCK_KEYS, 0);
    kernel.intsBelow(zeros, 0, TreeShape.BLOCK_KEYS, 0);
    kernel.matchLong(zeros, 0, TreeShape.BLOCK_KEYS, 0);
    kernel.matchInt(zeros, 0, TreeShape.BLOCK_KEYS, 0);
    kernel.longsBelowAmong(zeros, 0, 1, 0);
    kernel.intsBelowAmong(zeros, 0, 1, 0);
    kernel.lastCodeNotBelow(zeros, 0, 0, 0);
    kernel.firstCodeNotBelow(zeros, 0, 0, 0);
  }
}
