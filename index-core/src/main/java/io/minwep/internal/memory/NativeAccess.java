package io.minwep.internal.memory;

import java.util.Optional;

/** Tells, printing nothing, what stands in the way of native calls. */
public final class NativeAccess {
  private NativeAccess() {}

  /** Names the flag that restricted methods need, if the JVM lacks it. */
  public static Optional<String> missingFlag() {
    Module module = NativeAccess.class.getModule();
    return module.isNativeAccessEnabled()
        ? Optional.empty()
        : Optional.of(
            "the JVM was started without --enable-native-access="
                + (module.isNamed() ? module.getName() : "ALL-UNNAMED"));
  }

  /** Says why Linux's memory calls cannot be made, if so. */
  public static Optional<String> obstacle() {
    boolean known =
        System.getProperty("os.name", "").equals("Linux")
            && System.getProperty("os.arch", "").matches("amd64|x86_64|aarch64|riscv64");
    return known ? missingFlag() : Optional.of("this needs Linux on x86-64, AArch64 or RISC-V");
  }
}
