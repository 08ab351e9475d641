package io.minwep.builder.internal.publish;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Shard;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Describes a finished index file as a shard. */
public final class ShardFile {
  private ShardFile() {}

  /**
   * Returns the manifest entry for a non-empty index without ranges.
   *
   * @param name its path relative to the manifest's folder
   */
  public static Shard describe(Path path, String name) throws IOException {
    try (IndexFile file = new IndexFile(path);
        SortedIndex index = SortedIndex.openAny(path, IndexOptions.defaults())) {
      Header header = file.header();
      AnyIndex keys = new AnyIndex(index);
      return new Shard(
          name,
          header.keys(),
          header.fileLength(),
          header.checksum(),
          keys.keyAt(0),
          keys.keyAt(header.keys() - 1));
    } catch (FormatViolation e) {
      throw new FileSystemException(path.toString(), null, e.problem());
    }
  }
}
