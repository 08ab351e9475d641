package io.minwep.interop;

import io.minwep.BytesIndex;
import io.minwep.SortedIndex;
import io.minwep.internal.Unchecked;
import io.minwep.internal.memory.NativeAccess;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Opens an index in memory that another library lends. */
final class Loans {
  private Loans() {}

  /** Opens memory that the garbage collector keeps alive. */
  static <T extends SortedIndex> T open(
      Class<T> kind, String source, MemorySegment bytes, Runnable release) throws IOException {
    try {
      // The method is not public, which keeps MemorySegment out of the API.
      MethodType type =
          MethodType.methodType(
              SortedIndex.class, boolean.class, String.class, MemorySegment.class, Runnable.class);
      return kind.cast(
          MethodHandles.privateLookupIn(SortedIndex.class, MethodHandles.lookup())
              .findStatic(SortedIndex.class, "borrow", type)
              .invoke(kind == BytesIndex.class, source, bytes, release));
    } catch (IOException e) {
      throw e;
    } catch (Throwable e) {
      throw Unchecked.of(e);
    }
  }

  /** Opens memory by its address. Every reader has left it before it is released. */
  @SuppressWarnings({"restricted", "MustBeClosedChecker"})
  static <T extends SortedIndex> T open(
      Class<T> kind, String source, long address, long length, Runnable release)
      throws IOException {
    String missing = NativeAccess.missingFlag().orElse(null);
    if (missing != null) {
      release.run();
      throw new IOException(source + ": memory cannot be read by its address, as " + missing);
    }
    Arena arena = Arena.ofShared();
    MemorySegment bytes =
        MemorySegment.ofAddress(address).reinterpret(length, arena, _ -> release.run());
    return open(kind, source, bytes, arena::close);
  }
}
