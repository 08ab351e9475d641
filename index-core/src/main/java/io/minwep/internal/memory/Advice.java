package io.minwep.internal.memory;

import java.lang.foreign.MemorySegment;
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

  /** Advises on whole pages, and returns the reason if that was refused. */
  public Optional<String> give(MemorySegment pages) {
    return NativeAccess.obstacle()
        .or(
            () ->
                Libc.advise(pages, code)
                    ? Optional.empty()
                    : Optional.of("the operating system refused MADV_" + name()));
  }
}
