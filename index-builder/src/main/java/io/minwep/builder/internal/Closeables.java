package io.minwep.builder.internal;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Closes several resources at once. */
public final class Closeables {
  private Closeables() {}

  /**
   * Closes every resource in order, even if some fail, and skips nulls. Throws the first failure,
   * with any later ones suppressed.
   */
  public static void closeAll(@Nullable Closeable... resources) throws IOException {
    for (int i = 0; i < resources.length; i++) {
      try {
        close(resources[i]);
      } catch (IOException | RuntimeException | Error first) {
        for (int rest = i + 1; rest < resources.length; rest++) {
          closeAfterFailure(resources[rest], first);
        }
        throw first;
      }
    }
  }

  /**
   * Closes a resource on the way out of a failure, which stays the one to throw. A constructor
   * needs this, since its caller gets nothing to close.
   */
  public static void closeAfterFailure(@Nullable Closeable resource, Throwable first) {
    try {
      close(resource);
    } catch (IOException | RuntimeException | Error later) {
      if (!later.equals(first)) { // The JVM may throw one OutOfMemoryError object again and again.
        first.addSuppressed(later);
      }
    }
  }

  private static void close(@Nullable Closeable resource) throws IOException {
    if (resource != null) {
      resource.close();
    }
  }
}
