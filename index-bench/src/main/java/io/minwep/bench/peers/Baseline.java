package io.minwep.bench.peers;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Another release of {@code index-core}, to measure beside this one. Naming its jar in a system
 * property adds a contender for each profile but {@code packed}. It reads the very file that this
 * release built and reads.
 */
public final class Baseline {
  private static final String PROPERTY = "minwep.baseline";

  private Baseline() {}

  /** Returns the flags that give a forked JVM the same baseline. */
  public static List<String> flags() {
    return jar().map(jar -> "-D" + PROPERTY + "=" + jar).stream().toList();
  }

  static Optional<Path> jar() {
    return Optional.ofNullable(System.getProperty(PROPERTY))
        .map(jar -> Path.of(jar).toAbsolutePath());
  }

  /** Returns a loader through which to read the release's class files. */
  static ClassLoader classFiles() throws IOException {
    Path jar = jar().orElseThrow();
    if (!Files.isRegularFile(jar)) {
      throw new IOException(jar + ": no such file; set " + PROPERTY + " to a jar of index-core");
    }
    return new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
  }
}
