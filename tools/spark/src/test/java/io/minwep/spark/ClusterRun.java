package io.minwep.spark;

import io.minwep.Index;
import io.minwep.IndexOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The application that {@code tools/spark/run cluster} submits to executors in other processes. */
public final class ClusterRun {
  private static final long KEYS = 2_000_000;

  private ClusterRun() {}

  /** Takes an empty folder. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0], "index");
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      spark
          .range(0, KEYS, 1, 8)
          .selectExpr("id * 7919 % " + KEYS + " * 3 as id")
          .write()
          .format("minwep")
          .option("shards", 5)
          .save(folder.toString());
      try (Index index = Index.open(folder, IndexOptions.defaults().withVerification(true))) {
        check(
            "the shards hold every key",
            Arrays.equals(
                index.keys().toArray(), LongStream.range(0, KEYS).map(i -> i * 3).toArray()));
      }
      check(
          "a scan finds its rows",
          spark
                  .read()
                  .format("minwep")
                  .load(folder.toString())
                  .filter("id between 30 and 59")
                  .count()
              == 10);

      Dataset<Row> found =
          spark.sql(
              "select java_method('java.lang.System', 'getProperty', 'user.dir') process, count(*) rows from range(0, %s, 1, 16) where minwep_contains('%s', id) group by 1"
                  .formatted(KEYS * 4, folder));
      List<Row> executors = found.collectAsList();
      check(
          "contains finds every key",
          executors.stream().mapToLong(row -> row.getLong(1)).sum() == KEYS);
      check(
          "two other processes did the work",
          executors.size() == 2
              && executors.stream()
                  .noneMatch(row -> row.getString(0).equals(System.getProperty("user.dir"))));
    }
  }

  private static void check(String claim, boolean holds) {
    if (!holds) {
      throw new IllegalStateException("check failed: " + claim);
    }
    System.out.println("ok: " + claim);
  }
}
