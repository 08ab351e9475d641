package io.minwep.internal.store;

import io.minwep.PlacementException;
import io.minwep.internal.MoreMath;
import io.minwep.internal.memory.FreeMemory;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Topology.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Checks that an index fits in the memory that is free now.
 *
 * @param name the file or folder, for messages
 * @param options how it is being opened
 */
record MemoryFit(String name, OpenOptions options) {
  /** Smaller copies are not checked against the free memory; the JVM itself takes as much. */
  private static final long MIN_CHECKED_BYTES = 1 << 20;

  /** Says why so many bytes cannot stay in the page cache, or is empty if they can. */
  static Optional<String> whyNotResident(long length) {
    long free = FreeMemory.bytes();
    return length > free ? Optional.of(shortage(length, free)) : Optional.empty();
  }

  /** Checks a private copy on each of some nodes, or a single copy if there are none. */
  void checkCopies(long length, List<Node> nodes) throws PlacementException {
    if (length > MIN_CHECKED_BYTES) {
      check(length * Math.max(nodes.size(), 1), FreeMemory::bytes);
    }
    for (Node node : nodes) {
      check(length, () -> FreeMemory.bytesOn(node));
    }
  }

  void checkCopyOn(long length, Node node) throws PlacementException {
    check(length, () -> Math.min(FreeMemory.bytes(), FreeMemory.bytesOn(node)));
  }

  private void check(long needed, LongSupplier free) throws PlacementException {
    if (fits(needed, free.getAsLong())) {
      return;
    }
    Platform.CURRENT.reclaim();
    long freeNow = free.getAsLong();
    if (!fits(needed, freeNow)) {
      throw new PlacementException(
          name,
          options.placement(),
          shortage(needed, freeNow) + "; map the index instead, or add memory");
    }
  }

  /** Leaves a tenth for the rest of the process. */
  private static boolean fits(long needed, long free) {
    return needed <= free - free / 10;
  }

  private static String shortage(long needed, long free) {
    return "it needs %s MiB, and %s MiB are free"
        .formatted(MoreMath.ceilDiv(needed, 1 << 20), free >> 20);
  }
}
