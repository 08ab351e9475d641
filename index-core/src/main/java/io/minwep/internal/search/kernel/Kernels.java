package io.minwep.internal.search.kernel;

import io.minwep.Choice;
import io.minwep.internal.Java25;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.nio.ByteBuffer;

/** Chooses this JVM's kernel, once. */
public final class Kernels {
  /** Implemented by the Java 25 class that knows whether vectors are usable. */
  interface Selector {
    Choice<Kernel> select();
  }

  private static final Choice<Kernel> CHOICE =
      Java25.load(Kernels.class, "VectorSelector", Selector.class)
          .map(Selector::select)
          .orElseGet(() -> new Choice<>(new ScalarKernel(), Java25.whyMissing()));

  /** The reason for the scalar kernel that matters most, on any Java version. */
  static final String WITHOUT_C2 =
      "the C2 compiler is not in use, so a lookup can take over twice as long as"
          + " Arrays.binarySearch; remove -Xint, -XX:TieredStopAtLevel and the like";

  /** The kernel. It is a constant, so calls to it need no dispatch. */
  public static final Kernel KERNEL = CHOICE.value();

  private static volatile boolean linked;

  private Kernels() {}

  /**
   * Runs the kernel once. The first vector operations take over 100 ms to load, which an open can
   * afford and a lookup cannot.
   */
  public static void link() {
    if (linked) {
      return;
    }
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      Region zeros = scope.wrap(ByteBuffer.allocateDirect(Kernel.GROUP * Long.BYTES));
      KERNEL.longsContain(zeros, 0, 0, 0);
      KERNEL.longsBelow(zeros, 0, 0, 0);
      KERNEL.intsContain(zeros, 0, 0, 0);
      KERNEL.intsBelow(zeros, 0, 0, 0);
      KERNEL.intsBelowInBlock(zeros, 0, 0);
      KERNEL.fractionsBelow(zeros, 0, (short) 0);
    }
    linked = true;
  }

  /** Returns the kernel's name, with why it was chosen or what would allow a faster one. */
  public static Choice<String> describe() {
    return new Choice<>(KERNEL.name(), lacksC2() ? WITHOUT_C2 : CHOICE.reason());
  }

  /** Tells whether the JVM only interprets, or compiles only with C1. */
  static boolean lacksC2() {
    String mode = System.getProperty("java.vm.info", "");
    return mode.contains("interpreted mode") || mode.contains("emulated-client");
  }
}
