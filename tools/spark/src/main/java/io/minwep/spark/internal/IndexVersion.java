package io.minwep.spark.internal;

import io.minwep.IndexFormatException;
import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.store.IndexFile;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An index as the driver found it, with which an executor opens the same shards or fails. */
abstract sealed class IndexVersion implements Serializable permits Snapshot, SingleFile {
  private static final long serialVersionUID = 1;

  final Folder folder;
  private final String name;
  private final byte[] bytes;
  private transient volatile @Nullable Manifest manifest;

  /** Reads the start of the file that describes the index. */
  IndexVersion(Folder folder, String name, int maxBytes) throws IOException {
    this.folder = folder;
    this.name = name;
    try (InputStream in = folder.read(name)) {
      bytes = in.readNBytes(maxBytes);
    }
  }

  /** Returns the current version of a folder or a file. */
  static IndexVersion of(Folder path) throws IOException {
    return path.isFile() ? new SingleFile(path) : Snapshot.latest(path);
  }

  abstract Manifest decode(byte[] description) throws FormatViolation;

  /** Checks that a file is still the one that the driver found. */
  abstract void check(int number, Header header) throws FormatViolation;

  /** Returns the cause and the remedy for a shard that is not there. */
  abstract String missing(int number);

  final Manifest manifest() {
    Manifest decoded = manifest;
    if (decoded == null) {
      try {
        decoded = decode(bytes);
      } catch (FormatViolation e) {
        throw new InvalidInputException(this, e.problem());
      }
      manifest = decoded;
    }
    return decoded;
  }

  final ShardCache.Key cacheKey(int number) {
    Shard shard = manifest().shards().get(number);
    return new ShardCache.Key(location(number), shard.bytes(), shard.checksum());
  }

  /** Maps and verifies a shard. A remote one is first copied to a local disk. */
  final SortedIndex open(int number) {
    String file = manifest().shards().get(number).file();
    String location = location(number);
    try {
      File mounted = folder.mounted(file).orElse(null);
      if (mounted != null) {
        return open(number, mounted.toPath());
      }
      try (LocalTempFolder temp = new LocalTempFolder()) {
        Path copy = temp.path.resolve("shard");
        folder.download(file, copy.toFile());
        return open(number, copy);
      }
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new InvalidInputException(location, missing(number));
    } catch (FormatViolation e) {
      throw new InvalidInputException(location, e.problem());
    } catch (IOException e) {
      throw new UncheckedIOException(location + ": " + e.getMessage(), e);
    }
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof IndexVersion that
        && toString().equals(that.toString())
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  @Override
  public final String toString() {
    return folder.resolve(name).toString();
  }

  private SortedIndex open(int number, Path path) throws IOException, FormatViolation {
    try (IndexFile file = new IndexFile(path)) {
      check(number, file.header());
    }
    try {
      return SortedIndex.openAny(path, IndexOptions.defaults().withVerification(true));
    } catch (IndexFormatException e) {
      throw new InvalidInputException(
          location(number), String.valueOf(e.getMessage()).replace(path + ": ", ""));
    }
  }

  private String location(int number) {
    return folder.resolve(manifest().shards().get(number).file()).toString();
  }
}
