package io.minwep.internal.memory;

import java.util.Optional;

/** The hints of Linux's {@code madvise}. */
public enum Advice {
  /** Read only the page that is needed, with no readahead. */
  RANDOM,
  /** Read and map 2 MiB at a time. */
  HUGEPAGE;

  /** Applies the hint to whole pages. Returns the reason if that was not possible. */
  public Optional<String> applyTo(Region pages) {
    Optional<String> obstacle = Platform.CURRENT.systemCallObstacle();
    return obstacle.isPresent() || Platform.CURRENT.systemCalls().advise(pages, this)
        ? obstacle
        : Optional.of("the operating system refused MADV_" + name());
  }
}
