package io.minwep.internal.search.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import jdk.incubator.vector.VectorShape;
import org.jspecify.annotations.Nullable;

/**
 * Chooses this JVM's kernel, once. Being a constant, it is called with no dispatch, however many
 * indexes are open.
 */
public final class Kernels {
  private static final @Nullable String OBSTACLE = findObstacle();

  public static final Kernel KERNEL = isVector() ? new VectorKernel() : new ScalarKernel();

  private Kernels() {}

  /** Tells whether the kernel uses the Vector API. */
  public static boolean isVector() {
    return OBSTACLE == null;
  }

  /** Returns "scalar", or "vector-" and the width in bits. */
  public static String name() {
    return isVector() ? "vector-" + vectorBits() : "scalar";
  }

  /** Says why this kernel was chosen, and what would give a faster one. */
  public static String reason() {
    return OBSTACLE == null ? "the widest vectors that this JVM and processor offer" : OBSTACLE;
  }

  public static int vectorBits() {
    return Integer.highestOneBit(Math.min(VectorShape.preferredShape().vectorBitSize(), 512));
  }

  /** The Vector API runs anywhere, but far slower than scalar code unless C2 compiles it. */
  private static @Nullable String findObstacle() {
    if (!exists("jdk.incubator.vector.VectorShape")) {
      return "the JVM was started without --add-modules jdk.incubator.vector";
    }
    if (!exists("com.sun.management.HotSpotDiagnosticMXBean")) {
      return "the runtime lacks the module jdk.management, which tells whether C2 is in use";
    }
    if (!compilesWithC2()) {
      return "the C2 compiler is not in use; remove -Xint, -XX:TieredStopAtLevel and the like";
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
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("interpreted mode")
        && !mode.contains("emulated-client")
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

  private static boolean exists(String className) {
    try {
      Class.forName(className, false, Kernels.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
