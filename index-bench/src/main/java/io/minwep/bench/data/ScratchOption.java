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

  @Option(
      names = "--cache",
      description =
          "Keep generated keys and peers' files for later runs, in minwep-bench-cache under the"
              + " scratch folder. Indexes are always rebuilt.")
  boolean cache;

  /** Creates a scratch folder with at least {@code bytes} free. */
  public Scratch create(long bytes) throws IOException {
    return new Scratch(parent, bytes, cache);
  }
}
