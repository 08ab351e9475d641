package io.minwep.spark.internal;

import io.minwep.IndexFormatException;
import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.store.IndexFile;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One version of a folder's index: a manifest, and access to its shards. */
final class Snapshot implements Serializable {
  private static final long serialVersionUID = 1;

  final Folder folder;
  private final String name;
  private final byte[] bytes;
  private transient volatile @Nullable Manifest manifest;

  Snapshot(Folder folder, String name) throws IOException {
    this.folder = folder;
    this.name = name;
    try (InputStream in = folder.read(name)) {
      bytes = in.readAllBytes();
    }
  }

  static Snapshot latest(Folder folder) throws IOException {
    List<String> manifests = folder.manifests();
    if (manifests.isEmpty()) {
      throw new InvalidInputException(
          folder, "there is no index here; check the path, or let the job that writes it finish");
    }
    return new Snapshot(folder, manifests.get(0));
  }

  Manifest manifest() {
    Manifest decoded = manifest;
    if (decoded == null) {
      try {
        decoded = Manifest.decode(bytes);
      } catch (FormatViolation e) {
        throw new InvalidInputException(this, e.problem());
      }
      manifest = decoded;
    }
    return decoded;
  }

  Schema schema() {
    return Schema.of(folder, manifest());
  }

  ShardCache.Key cacheKey(int number) {
    Shard shard = manifest().shards().get(number);
    return new ShardCache.Key(location(number), shard.bytes(), shard.checksum());
  }

  /** Maps and verifies a shard. A remote one is first copied to a local disk. */
  SortedIndex open(int number) {
    String file = manifest().shards().get(number).file();
    String location = location(number);
    try {
      File mounted = folder.mounted(file).orElse(null);
      if (mounted != null) {
        return open(number, mounted.toPath());
      }
      try (LocalTempFolder temp = new LocalTempFolder();
          InputStream in = folder.read(file)) {
        Path copy = temp.path.resolve("shard");
        Files.copy(in, copy);
        return open(number, copy);
      }
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new InvalidInputException(location, Shard.missing(number));
    } catch (FormatViolation e) {
      throw new InvalidInputException(location, e.problem());
    } catch (IOException e) {
      throw new UncheckedIOException(location + ": " + e.getMessage(), e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshot that
        && toString().equals(that.toString())
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return folder.resolve(name).toString();
  }

  private SortedIndex open(int number, Path path) throws IOException, FormatViolation {
    try (IndexFile file = new IndexFile(path)) {
      manifest().check(number, file.header());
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
