package io.minwep.internal.store;

import io.minwep.internal.format.Manifest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the manifest of a sharded index on a mounted file system. */
public final class ShardFolder {
  private ShardFolder() {}

  /** Returns the path of the newest manifest. */
  public static Path manifestIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names = Manifest.among(files.map(file -> String.valueOf(file.getFileName())));
      if (names.isEmpty()) {
        throw new FileSystemException(
            folder.toString(),
            null,
            "this is a folder with no manifest of shards; name the index file itself, or let the"
                + " job that writes the folder finish");
      }
      return folder.resolve(names.get(0));
    } catch (UncheckedIOException e) {
      throw new IOException(
          folder + ": the folder could not be listed: " + e.getMessage() + "; check its disk", e);
    }
  }
}
