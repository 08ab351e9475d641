package io.minwep.internal.memory;

import io.minwep.internal.Java25;
import java.util.Optional;

/**
 * What differs between Java releases. Java 25 reads memory through {@code MemorySegment} and can
 * call Linux; Java 17 and 21 read it through {@code ByteBuffer}.
 */
public interface Platform {
  /** The best platform that this JVM offers. */
  Platform CURRENT =
      Java25.load(Platform.class, "SegmentPlatform", Platform.class).orElseGet(BufferPlatform::new);

  MemoryScope newScope();

  /** Returns a reader of arrays of {@code length} elements, each of 2, 4 or 8 bytes. */
  ArrayReader arrayReader(int length, int elementBytes);

  /** Says why memory cannot be read by its address, or is empty if it can. */
  Optional<String> addressObstacle();

  /** Says why system calls cannot be made, or is empty if they can. */
  Optional<String> systemCallObstacle();

  /** Returns the system calls. Needs {@link #systemCallObstacle} to be empty. */
  SystemCalls systemCalls();

  /**
   * Says that this thread is between lookups, and so reads nothing of a scope that is closed now.
   */
  void checkIn();

  /** Tries to free what closed scopes still hold, by a collection unless those are turned off. */
  void reclaim();
}
