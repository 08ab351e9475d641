package io.minwep.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The application that {@code tools/spark/run cluster} submits to executors in other processes. It
 * uses a local folder, and then an HDFS on loopback.
 */
public final class ClusterRun {
  private static final long KEYS = 500_000;

  private ClusterRun() {}

  /** Takes an empty folder. */
  public static void main(String[] args) throws IOException {
    Path scratch = Path.of(args[0]);
    Configuration settings = new Configuration();
    try (MiniDFSCluster hdfs =
            new MiniDFSCluster.Builder(settings, scratch.resolve("hdfs").toFile()).build();
        SparkSession spark = SparkSession.builder().getOrCreate()) {
      spark.range(9).write().parquet(scratch.resolve("plain").toString());
      System.out.println("ok: a plain Parquet write");

      Path local = scratch.resolve("index");
      writeAndQuery(spark, local.toString());
      checkKeys(local);

      String remote = hdfs.getURI() + "/index";
      writeAndQuery(spark, remote);
      Path copy = scratch.resolve("copy");
      FileUtil.copy(
          hdfs.getFileSystem(),
          new org.apache.hadoop.fs.Path(remote),
          copy.toFile(),
          false,
          settings);
      checkKeys(copy);

      String countries = hdfs.getURI() + "/countries.mwep";
      hdfs.getFileSystem()
          .copyFromLocalFile(
              new org.apache.hadoop.fs.Path(writeCountries(scratch).toUri()),
              new org.apache.hadoop.fs.Path(countries));
      Dataset<Row> log =
          spark.range(512).selectExpr("concat('192.0.', id % 2 + 2, '.', id div 2) ip");
      assertThat(log.filter(Minwep.get(countries, col("ip")).equalTo("AU")).count()).isEqualTo(256);
      System.out.println("ok: minwep_get on " + countries);
    }
  }

  /** The keys are the multiples of 3, and each value is a third of its key. */
  private static void writeAndQuery(SparkSession spark, String folder) {
    Dataset<Row> rows =
        spark
            .range(0, KEYS, 1, 4)
            .selectExpr("id * 7919 % " + KEYS + " n")
            .selectExpr("n * 3 id", "n");
    for (String half : List.of("n % 2 = 0", "n % 2 = 1")) {
      rows.filter(half)
          .write()
          .format("minwep")
          .option("key", "id")
          .option("value", "n")
          .option("shards", 5)
          .mode("append")
          .save(folder);
    }
    assertThat(spark.read().format("minwep").load(folder).filter("id between 30 and 59").count())
        .isEqualTo(10);

    List<Row> executors =
        spark
            .sql(
                """
                select java_method('java.lang.System', 'getProperty', 'user.dir'), count(*),
                  count_if(minwep_get('%1$s', id) * 3 = id)
                from range(0, %2$s, 1, 16) where minwep_contains('%1$s', id) group by 1
                """
                    .formatted(folder, KEYS * 4))
            .collectAsList();
    assertThat(executors.stream().mapToLong(row -> row.getLong(1)).sum())
        .as("keys found")
        .isEqualTo(KEYS);
    assertThat(executors).as("values found").allMatch(row -> row.getLong(2) == row.getLong(1));
    assertThat(executors)
        .as("processes")
        .map(row -> row.getString(0))
        .hasSize(2)
        .doesNotContain(System.getProperty("user.dir"));
    System.out.println("ok: a write, an append, a scan and both functions on " + folder);
  }

  private static void checkKeys(Path folder) throws IOException {
    try (Index index = Index.open(folder, IndexOptions.defaults().withVerification(true))) {
      assertThat(index.keys().toArray())
          .isEqualTo(LongStream.range(0, KEYS).map(i -> i * 3).toArray());
    }
    System.out.println("ok: the library finds every key in those shards");
  }

  private static Path writeCountries(Path folder) throws IOException {
    Path file = folder.resolve("countries.mwep");
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(KeyType.IPV4)
            .withRanges(true)
            .withValueType(ValueType.TEXT);
    try (IndexBuilder builder = IndexBuilder.create(file, options)) {
      builder.addRange(0xc0000200L, 0xc00002ffL, Value.of("AU"));
      builder.finish();
    }
    return file;
  }
}
