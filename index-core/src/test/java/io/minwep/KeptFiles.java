package io.minwep;

import java.nio.file.Path;

/** The index files that released versions wrote. They are never regenerated. */
public final class KeptFiles {
  public static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
  public static final Path FORMAT_2 = Path.of("src/test/resources/format-2");

  private KeptFiles() {}
}
