package io.minwep.internal.memory;

import static io.minwep.internal.memory.SegmentRegion.segmentOf;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.minwep.Access;
import io.minwep.internal.memory.Topology.Node;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * The system calls of Linux. Check {@link Platform#systemCallObstacle} first: without native
 * access, just loading this class prints a warning.
 */
@SuppressWarnings("restricted")
final class LinuxCalls implements SystemCalls {
  static final SystemCalls INSTANCE = new LinuxCalls();
  static final int HUGE_PAGE = 2 << 20;
  static final String NO_MEMORY = "the system refused the memory; add memory";

  private static final int MADV_RANDOM = 1;
  private static final int MADV_HUGEPAGE = 14;
  private static final long MPOL_BIND = 2;
  private static final long MPOL_INTERLEAVE = 3;
  private static final int PROT_READ_WRITE = 0x3;
  private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
  private static final int MAP_FIXED = 0x10;
  private static final long MAP_FAILED = -1;

  /** The C library has no wrapper for {@code mbind}, so it is called by number. */
  private static final long SYS_MBIND =
      System.getProperty("os.arch", "").matches("amd64|x86_64") ? 237 : 235;

  private static final MethodHandle GETCPU =
      link("sched_getcpu", FunctionDescriptor.of(JAVA_INT), Linker.Option.critical(false));

  @Override
  public int currentCpu() {
    try {
      return (int) GETCPU.invokeExact();
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public int pageSize() {
    return (int) call("getpagesize", JAVA_INT);
  }

  @Override
  public Optional<String> advise(Region region, Access access) {
    MemorySegment pages = segmentOf(region);
    boolean random = access == Access.RANDOM;
    int advice = random ? MADV_RANDOM : MADV_HUGEPAGE;
    return (int) call("madvise", JAVA_INT, pages.address(), pages.byteSize(), advice) == 0
        ? Optional.empty()
        : Optional.of("the operating system refused MADV_" + (random ? "RANDOM" : "HUGEPAGE"));
  }

  @Override
  public boolean lock(Region pages) {
    return (int) call("mlock", JAVA_INT, segmentOf(pages).address(), pages.length()) == 0;
  }

  /** Containers often forbid {@code mbind}. A thread on each node then touches its share first. */
  @Override
  public boolean bind(Region region, List<Node> nodes) {
    MemorySegment pages = segmentOf(region);
    BitSet ids = new BitSet();
    nodes.forEach(node -> ids.set(node.id()));
    if (mbind(pages, nodes.size() == 1 ? MPOL_BIND : MPOL_INTERLEAVE, ids)) {
      return true;
    }
    List<Node> reachable = nodes.stream().filter(Node::runsHere).toList();
    boolean placed = reachable.size() >= Math.min(nodes.size(), 2);
    for (int i = 0; placed && i < reachable.size(); i++) {
      placed = touchFrom(reachable.get(i), pages, i, reachable.size());
    }
    return placed;
  }

  @Override
  public Region makePrivate(Region pages) {
    long address =
        mmap(segmentOf(pages).address(), pages.length(), MAP_PRIVATE_ANONYMOUS | MAP_FIXED);
    MemorySegment replaced = MemorySegment.ofAddress(address).reinterpret(pages.length());
    return new SegmentRegion(replaced, ((SegmentRegion) pages).scope());
  }

  /** Maps new memory that lives as long as the arena. */
  static MemorySegment allocate(long length, Arena arena) {
    long address = mmap(0, length, MAP_PRIVATE_ANONYMOUS);
    return MemorySegment.ofAddress(address).reinterpret(length, arena, unmapper(length));
  }

  /** A proxy, since a lambda would keep this class loader alive; see {@link ArenaCleaner}. */
  @SuppressWarnings("unchecked")
  private static Consumer<MemorySegment> unmapper(long length) {
    MethodHandle munmap = link("munmap", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG));
    return MethodHandleProxies.asInterfaceInstance(
        Consumer.class, MethodHandles.insertArguments(munmap, 1, length));
  }

  private static long mmap(long address, long length, int flags) {
    long mapped = (long) call("mmap", JAVA_LONG, address, length, PROT_READ_WRITE, flags, -1, 0L);
    if (mapped == MAP_FAILED) {
      throw new OutOfMemoryError(NO_MEMORY);
    }
    return mapped;
  }

  private static boolean mbind(MemorySegment pages, long policy, BitSet nodes) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment mask = arena.allocateFrom(JAVA_LONG, nodes.toLongArray());
      long bits = mask.byteSize() * Byte.SIZE + 1; // Linux ignores the last bit.
      Object[] arguments = {SYS_MBIND, pages.address(), pages.byteSize(), policy, mask, bits, 0L};
      MethodHandle syscall =
          link("syscall", describe(JAVA_LONG, arguments), Linker.Option.firstVariadicArg(1));
      return (long) invoke(syscall, arguments) == 0;
    }
  }

  private boolean touchFrom(Node node, MemorySegment pages, long share, long shares) {
    int page = pageSize();
    return CompletableFuture.supplyAsync(
            () -> {
              boolean pinned = pin(node.cpus());
              for (long at = 0; pinned && at < pages.byteSize(); at += page) {
                if (at / HUGE_PAGE % shares == share) {
                  pages.set(JAVA_BYTE, at, (byte) 0);
                }
              }
              return pinned;
            },
            task -> Thread.ofPlatform().name("minwep-first-touch").daemon().start(task))
        .join();
  }

  /** Pins the calling thread to some CPUs. */
  private static boolean pin(BitSet cpus) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment mask = arena.allocateFrom(JAVA_LONG, cpus.toLongArray());
      return (int) call("sched_setaffinity", JAVA_INT, 0, mask.byteSize(), mask) == 0;
    }
  }

  /** Links on every call, which is fast enough for opening and closing an index. */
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
      throw unchecked(e);
    }
  }

  /** A method handle declares {@code Throwable}, but a native call throws nothing checked. */
  private static RuntimeException unchecked(Throwable failure) {
    return switch (failure) {
      case RuntimeException e -> e;
      case Error e -> throw e;
      default -> throw new AssertionError("an undeclared exception", failure);
    };
  }
}
