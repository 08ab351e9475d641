package io.minwep.spark;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The application of {@code tools/spark/run bench}: a build, and a filter beside a semi-join. */
public final class BenchRun {
  private static final int SHARDS = 8;
  private static final int ROUNDS = 3;

  private BenchRun() {}

  /**
   * Takes an empty folder, and optionally a count that sets both the keys and the rows to filter.
   */
  public static void main(String[] args) throws IOException {
    String index = args[0] + "/index";
    long count = args.length > 1 ? Long.parseLong(args[1]) : 100_000_000;
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      Dataset<Row> keys = parquet(spark.range(count), args[0] + "/keys");
      // Every second row has a key of the index.
      Dataset<Row> events =
          parquet(
              spark.range(0, 2 * count, 2).selectExpr("if(id % 4 = 0, id div 2, -id) id"),
              args[0] + "/events");

      Map<String, Runnable> jobs = new LinkedHashMap<>();
      jobs.put(
          "Build the index",
          () ->
              keys.write().format("minwep").option("shards", SHARDS).mode("overwrite").save(index));
      jobs.put(
          "Filter by contains",
          () -> expect(count, events.filter(Minwep.contains(index, col("id")))));
      jobs.put("Semi-join", () -> expect(count, events.join(keys, "id", "left_semi")));
      jobs.put(
          "Semi-join, hashed",
          () -> expect(count, events.join(keys.hint("shuffle_hash"), "id", "left_semi")));
      jobs.put("Read the rows alone", () -> events.selectExpr("max(id)").collectAsList());

      Map<String, List<Double>> seconds = new LinkedHashMap<>();
      for (int round = 0; round < ROUNDS; round++) {
        jobs.forEach(
            (name, job) ->
                seconds.computeIfAbsent(name, unused -> new ArrayList<>()).add(time(job)));
      }
      System.out.printf("%s keys and rows; seconds in each round%n", count);
      seconds.forEach(
          (name, rounds) -> {
            System.out.printf("%-20s", name);
            rounds.forEach(time -> System.out.printf(Locale.ROOT, "%8.1f", time));
            System.out.println();
          });
    }
  }

  /** Hashes the numbers into unordered keys, writes them as Parquet, and reads them back. */
  private static Dataset<Row> parquet(Dataset<?> numbers, String path) {
    numbers.selectExpr("xxhash64(id) id").write().parquet(path);
    return numbers.sparkSession().read().parquet(path);
  }

  private static void expect(long rows, Dataset<Row> found) {
    long count = found.count();
    if (count != (rows + 1) / 2) {
      throw new IllegalStateException(
          count + " of " + rows + " rows were found, and half should be");
    }
  }

  private static double time(Runnable job) {
    long start = System.nanoTime();
    job.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
