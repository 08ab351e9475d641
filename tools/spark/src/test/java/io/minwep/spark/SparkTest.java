package io.minwep.spark;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.internal.format.Header;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;

/** Shares one loopback session among all tests. Each task gets two attempts. */
abstract class SparkTest {
  static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2,2]")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.ui.enabled", false)
          .config("spark.minwep.cache.maxSize", "1m")
          .config("spark.sql.shuffle.partitions", 4)
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .config("spark.hadoop.fs.remote.impl", RemoteFiles.class.getName())
          .getOrCreate();

  @TempDir Path temp;

  static void assumeSpark4() {
    assumeFalse(SPARK.version().startsWith("3."), "this needs Spark 4");
  }

  Path folder() {
    return temp.resolve("an index");
  }

  String local() {
    return folder().toString();
  }

  /** Returns the same folder, on a file system that cannot be mapped. */
  String remote() {
    return "remote:" + folder();
  }

  static DataFrameWriter<?> write(Dataset<?> rows) {
    return rows.write().format("minwep");
  }

  static Dataset<Row> load(String folder) {
    return SPARK.read().format("minwep").load(folder);
  }

  /** Reads the keys as a service would, with no Spark. */
  long[] keys() throws IOException {
    try (Index index = Index.open(folder(), IndexOptions.defaults().withVerification(true))) {
      return index.keys().toArray();
    }
  }

  static void flipABit(Path index) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(index.toFile(), "rw")) {
      file.seek(Header.PAGE);
      int first = file.read();
      file.seek(Header.PAGE);
      file.write(first ^ 1);
    }
  }

  List<Path> shards() throws IOException {
    return files().stream().filter(file -> file.toString().endsWith(".mwep")).toList();
  }

  List<Path> files() throws IOException {
    try (Stream<Path> paths = Files.walk(folder())) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
