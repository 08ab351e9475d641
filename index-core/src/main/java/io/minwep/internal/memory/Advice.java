package io.minwep.internal.memory;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.minwep.internal.Unchecked;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** Linux's {@code madvise}. */
public enum Advice {
  /** Read only the page that is wanted, and none around it. */
  RANDOM(1),

  /** Read and map 2 MiB at a time. */
  HUGEPAGE(14);

  private final int code;

  Advice(int code) {
    this.code = code;
  }

  /** Advises on a whole mapping, printing nothing, and returns the reason if that was refused. */
  public Optional<String> give(MemorySegment mapping) {
    if (!System.getProperty("os.name", "").equals("Linux") || ADDRESS.byteSize() != Long.BYTES) {
      return Optional.of("advice is given only on 64-bit Linux");
    }
    Module module = Advice.class.getModule();
    if (!module.isNativeAccessEnabled()) {
      return Optional.of(
          "the JVM was started without --enable-native-access="
              + (module.isNamed() ? module.getName() : "ALL-UNNAMED"));
    }
    return Native.madvise(mapping, code) == 0
        ? Optional.empty()
        : Optional.of("the operating system refused MADV_" + name());
  }

  /** Is loaded only when native access is allowed: linking would otherwise print a warning. */
  private static final class Native {
    @SuppressWarnings("restricted")
    private static final MethodHandle MADVISE =
        Linker.nativeLinker()
            .downcallHandle(
                Linker.nativeLinker().defaultLookup().findOrThrow("madvise"),
                FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));

    static int madvise(MemorySegment mapping, int code) {
      try {
        return (int) MADVISE.invokeExact(mapping, mapping.byteSize(), code);
      } catch (Throwable e) {
        throw Unchecked.of(e);
      }
    }
  }
}
