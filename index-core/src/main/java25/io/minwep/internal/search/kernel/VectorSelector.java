package io.minwep.internal.search.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.minwep.Choice;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import jdk.incubator.vector.VectorShape;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the vector kernel where it is faster. Without C2 the Vector API works, but very slowly.
 */
final class VectorSelector implements Kernels.Selector {
  @Override
  public Choice<Kernel> select() {
    String obstacle = findObstacle();
    return obstacle == null
        ? new Choice<>(new VectorKernel(), "the widest vectors that this JVM and processor offer")
        : new Choice<>(new ScalarKernel(), obstacle);
  }

  static int vectorBits() {
    return Integer.highestOneBit(Math.min(VectorShape.preferredShape().vectorBitSize(), 512));
  }

  private static @Nullable String findObstacle() {
    if (!readModuleOf("jdk.incubator.vector.VectorShape")) {
      return "the JVM was started without --add-modules jdk.incubator.vector";
    }
    if (!readModuleOf("com.sun.management.HotSpotDiagnosticMXBean")) {
      return "the runtime lacks the module jdk.management, which tells whether C2 is in use";
    }
    if (!compilesWithC2()) {
      return Kernels.WITHOUT_C2;
    }
    if (vectorBits() < 128 || vmOption("UseAVX").equals("0")) {
      return "the processor, or a limit set on the JVM, offers neither AVX nor 128-bit vectors";
    }
    if (!ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)) {
      return "the processor is big-endian";
    }
    return null;
  }

  private static boolean compilesWithC2() {
    return !Kernels.lacksC2()
        && vmOption("TieredStopAtLevel").equals("4")
        && !vmOption("UseJVMCICompiler").equals("true");
  }

  /** Returns the empty string for an option that this JVM does not have. */
  private static String vmOption(String name) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException e) {
      return "";
    }
  }

  /**
   * Lets this module read that of a class, and tells whether the class exists. Naming an incubator
   * module in {@code module-info} would give every user's compiler a warning.
   */
  private static boolean readModuleOf(String className) {
    try {
      Class<?> type = Class.forName(className, false, VectorSelector.class.getClassLoader());
      VectorSelector.class.getModule().addReads(type.getModule());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
