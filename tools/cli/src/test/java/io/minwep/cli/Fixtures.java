package io.minwep.cli;

import java.nio.file.Path;

/** The folders of checked-in test files, relative to this module. */
final class Fixtures {
  /** Index files and sharded folders that every release must be able to read. */
  static final Path FORMAT_1 = Path.of("../../index-core/src/test/resources/format-1");

  static final Path RESOURCES = Path.of("src/test/resources");

  private Fixtures() {}
}
