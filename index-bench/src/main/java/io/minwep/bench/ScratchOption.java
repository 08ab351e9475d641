package io.minwep.bench;

import io.minwep.bench.data.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a benchmark keeps its files while it runs. */
final class ScratchOption {
  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description = "A folder on the disk to be measured.")
  Path parent = Path.of(System.getProperty("minwep.scratch", System.getProperty("java.io.tmpdir")));

  Scratch create(long bytes) throws IOException {
    return new Scratch(parent, bytes);
  }
}
