package io.minwep.spark.internal;

import io.minwep.internal.format.Manifest;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * An index's folder, or its one file, on any Hadoop file system. Usable on the driver and on
 * executors.
 */
final class Folder implements Serializable {
  /** The name of the folder or file itself. */
  static final String SELF = ".";

  private static final long serialVersionUID = 1;
  private static final int COPY_BYTES = 2 << 20;

  private final Path path;
  private final Broadcast<SerializableConfiguration> configuration;

  /** Uses the session's Hadoop configuration, overridden by the options. */
  Folder(SparkSession spark, String name, Map<String, String> options) throws IOException {
    Configuration settings = spark.sessionState().newHadoopConf();
    options.forEach(settings::set);
    path = new Path(name).getFileSystem(settings).makeQualified(new Path(name));
    configuration =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(new SerializableConfiguration(settings));
  }

  Path resolve(String name) {
    return name.equals(SELF) ? path : new Path(path, name);
  }

  boolean isFile() throws IOException {
    try {
      return files().getFileStatus(path).isFile();
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  /** Returns the local file for a name, if the folder has the {@code file:} scheme. */
  Optional<File> mounted(String name) {
    return "file".equals(path.toUri().getScheme())
        ? Optional.of(new File(resolve(name).toUri().getPath()))
        : Optional.empty();
  }

  /** Lists a subfolder, or this folder. A missing folder is empty. */
  List<String> list(String name) throws IOException {
    try {
      if (files().getFileStatus(resolve(name)).isFile()) {
        throw new InvalidInputException(resolve(name), "this is a file; name a folder of shards");
      }
      return Arrays.stream(files().listStatus(resolve(name)))
          .map(file -> file.getPath().getName())
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** Returns the names of the manifests, the current one first. */
  List<String> manifests() throws IOException {
    return Manifest.among(list(SELF).stream());
  }

  InputStream read(String name) throws IOException {
    return files().open(resolve(name));
  }

  /** Copies a file to a local disk. */
  void download(String name, File target) throws IOException {
    try (InputStream in = read(name);
        OutputStream out = Files.newOutputStream(target.toPath())) {
      copy(in, out);
    }
  }

  /** Writes a file, and syncs it if the file system supports {@code hsync}. */
  void write(String name, InputStream bytes) throws IOException {
    try (FSDataOutputStream out = files().create(resolve(name), true)) {
      copy(bytes, out);
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
  }

  void rename(String from, String to) throws IOException {
    if (files().exists(resolve(to)) || !files().rename(resolve(from), resolve(to))) {
      throw new IOException(
          resolve(to) + ": cannot be created; let one job at a time write to the folder");
    }
  }

  void delete(String name) throws IOException {
    files().delete(resolve(name), true);
  }

  @Override
  public String toString() {
    return path.toString();
  }

  /** Linux maps a file with huge pages only if it was written in pieces of their size. */
  private static void copy(InputStream in, OutputStream out) throws IOException {
    byte[] piece = new byte[COPY_BYTES];
    for (int length; (length = in.readNBytes(piece, 0, piece.length)) > 0; ) {
      out.write(piece, 0, length);
    }
  }

  /**
   * Returns the raw file system: shards have their own checksums, and need no {@code .crc} files.
   */
  private FileSystem files() throws IOException {
    FileSystem files = path.getFileSystem(configuration.value().value());
    return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
  }
}
