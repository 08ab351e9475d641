package io.minwep.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a benchmark keeps its files while it runs. */
public final class ScratchOption {
  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description = "A folder on the disk to be measured.")
  public Path parent =
      Path.of(System.getProperty("minwep.scratch", System.getProperty("java.io.tmpdir")));

  public Scratch create(long bytes) throws IOException {
    return new Scratch(parent, bytes);
  }
}
