package io.minwep.internal;

import java.lang.reflect.Constructor;
import java.util.Optional;

/**
 * Loads the classes under {@code META-INF/versions/25} of this multi-release jar. They are found by
 * name, so the rest of the library links without them.
 */
public final class Java25 {
  private Java25() {}

  /** Creates an instance of a class in {@code neighbour}'s package, if this JVM can see it. */
  public static <T> Optional<T> load(Class<?> neighbour, String simpleName, Class<T> type) {
    if (isOlderJvm()) {
      return Optional.empty();
    }
    String name = neighbour.getPackageName() + "." + simpleName;
    try {
      Constructor<?> constructor = Class.forName(name).getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of(type.cast(constructor.newInstance()));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " cannot be created; exclude it from shrinking", e);
    }
  }

  /** Says why {@link #load} found nothing. */
  public static String whyMissing() {
    return isOlderJvm()
        ? "the JVM is Java " + Runtime.version().feature() + ", and this needs Java 25"
        : "minwep's classes for Java 25 were not found; a jar that includes minwep must keep"
            + " META-INF/versions and have 'Multi-Release: true' in its manifest";
  }

  private static boolean isOlderJvm() {
    return Runtime.version().feature() < 25;
  }
}
