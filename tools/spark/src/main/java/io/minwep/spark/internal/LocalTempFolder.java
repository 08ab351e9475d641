package io.minwep.spark.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkEnv;

/** A temporary folder on one of the disks of {@code spark.local.dir}. */
final class LocalTempFolder implements AutoCloseable {
  final Path path;

  LocalTempFolder() throws IOException {
    File freeName = SparkEnv.get().blockManager().diskBlockManager().createTempLocalBlock()._2();
    path = Files.createDirectory(freeName.toPath());
  }

  /**
   * Deletes the folder. A mapped file stays readable, and uses disk space, until it is unmapped.
   */
  @Override
  public void close() {
    FileUtil.fullyDelete(path.toFile());
  }
}
