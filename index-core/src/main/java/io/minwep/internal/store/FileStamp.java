package io.minwep.internal.store;

import io.minwep.internal.format.Header;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Tells one version of an index from another without opening it.
 *
 * <p>The attributes alone are not enough: {@code tar x} can give a new file the old one's inode,
 * time and length. A header or a manifest holds the checksums of everything else, so its own
 * checksum stands for the whole index.
 *
 * @param file the index file, or a folder's newest manifest
 * @param key its inode, where the system has such a thing
 * @param checksum that of the header or the manifest, or -1 if it could not be read
 */
record FileStamp(Path file, @Nullable Object key, FileTime modified, long length, long checksum) {
  /** Stamps whatever is at a path. If nothing usable is, opening it says why. */
  static FileStamp of(Path path) {
    try {
      boolean folder = Files.isDirectory(path);
      Path file = folder ? ShardFolder.manifestIn(path) : path;
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      // Opening a pipe would block for ever.
      long checksum =
          attributes.isRegularFile()
              ? checksum(file, folder ? Integer.MAX_VALUE : Header.PAGE)
              : -1;
      return new FileStamp(
          file, attributes.fileKey(), attributes.lastModifiedTime(), attributes.size(), checksum);
    } catch (IOException e) {
      return new FileStamp(path, null, FileTime.fromMillis(0), 0, -1);
    }
  }

  /** Tells whether the stamp identifies any contents. */
  boolean isComplete() {
    return checksum >= 0;
  }

  /** Not CRC32C, which can give one result for all data that holds its own CRC32C. */
  private static long checksum(Path file, int bytes) {
    try (InputStream in = Files.newInputStream(file)) {
      CRC32 crc = new CRC32();
      crc.update(in.readNBytes(bytes));
      return crc.getValue();
    } catch (IOException e) {
      return -1;
    }
  }
}
