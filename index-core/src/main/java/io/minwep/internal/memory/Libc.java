package io.minwep.internal.memory;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.minwep.internal.Unchecked;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.BitSet;

/**
 * The Linux calls that placement needs. Ask {@link NativeAccess#obstacle} first: merely loading
 * this class would print a warning where native access is not allowed.
 */
@SuppressWarnings("restricted")
final class Libc {
  static final int MPOL_BIND = 2;
  static final int MPOL_INTERLEAVE = 3;

  private static final int PROT_READ_WRITE = 0x3;
  private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
  private static final int MAP_FIXED = 0x10;
  private static final long MAP_FAILED = -1;

  /** The C library has no function for it. */
  private static final long SYS_MBIND =
      System.getProperty("os.arch", "").matches("amd64|x86_64") ? 237 : 235;

  private static final MethodHandle GETCPU =
      link("sched_getcpu", FunctionDescriptor.of(JAVA_INT), Linker.Option.critical(false));

  private Libc() {}

  static int currentCpu() {
    try {
      return (int) GETCPU.invokeExact();
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }

  static int pageSize() {
    return (int) call("getpagesize", JAVA_INT);
  }

  static boolean advise(MemorySegment pages, int advice) {
    return (int) call("madvise", JAVA_INT, pages.address(), pages.byteSize(), advice) == 0;
  }

  static boolean lock(MemorySegment pages) {
    return (int) call("mlock", JAVA_INT, pages.address(), pages.byteSize()) == 0;
  }

  /** Maps new memory that lives as long as the arena. Returns an empty segment if that fails. */
  static MemorySegment allocate(long length, Arena arena) {
    long address = mmap(0, length, MAP_PRIVATE_ANONYMOUS);
    return address == MAP_FAILED
        ? MemorySegment.NULL
        : MemorySegment.ofAddress(address)
            .reinterpret(length, arena, _ -> call("munmap", JAVA_INT, address, length));
  }

  /**
   * Puts new memory in the place of some pages of a mapping, and returns it, or an empty segment.
   */
  static MemorySegment replace(MemorySegment pages, Arena arena) {
    long address = mmap(pages.address(), pages.byteSize(), MAP_PRIVATE_ANONYMOUS | MAP_FIXED);
    return address == MAP_FAILED
        ? MemorySegment.NULL
        : MemorySegment.ofAddress(address).reinterpret(pages.byteSize(), arena, null);
  }

  static boolean bind(MemorySegment pages, int policy, BitSet nodes) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment mask = arena.allocateFrom(JAVA_LONG, nodes.toLongArray());
      long bits = mask.byteSize() * Byte.SIZE + 1; // Linux reads one fewer than it is told.
      Object[] arguments = {
        SYS_MBIND, pages.address(), pages.byteSize(), (long) policy, mask, bits, 0L
      };
      MethodHandle syscall =
          link("syscall", describe(JAVA_LONG, arguments), Linker.Option.firstVariadicArg(1));
      return (long) invoke(syscall, arguments) == 0;
    }
  }

  /** Confines the calling thread to some processors. */
  static boolean pin(BitSet cpus) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment mask = arena.allocateFrom(JAVA_LONG, cpus.toLongArray());
      return (int) call("sched_setaffinity", JAVA_INT, 0, mask.byteSize(), mask) == 0;
    }
  }

  private static long mmap(long address, long length, int flags) {
    return (long) call("mmap", JAVA_LONG, address, length, PROT_READ_WRITE, flags, -1, 0L);
  }

  /** For calls that are made only while an index opens or closes. */
  private static Object call(String name, MemoryLayout result, Object... arguments) {
    return invoke(link(name, describe(result, arguments)), arguments);
  }

  private static FunctionDescriptor describe(MemoryLayout result, Object[] arguments) {
    FunctionDescriptor type = FunctionDescriptor.of(result);
    for (Object argument : arguments) {
      type =
          type.appendArgumentLayouts(
              argument instanceof Integer
                  ? JAVA_INT
                  : argument instanceof Long ? JAVA_LONG : ADDRESS);
    }
    return type;
  }

  private static MethodHandle link(String name, FunctionDescriptor type, Linker.Option... options) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), type, options);
  }

  private static Object invoke(MethodHandle function, Object[] arguments) {
    try {
      return function.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }
}
