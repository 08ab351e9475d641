package io.minwep.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The application of {@code tools/spark/run bench}: both functions, beside Spark's joins. */
public final class BenchRun {
  private static final int SHARDS = 8;

  /** A broadcast table is collected on the driver, where Spark's default limit is 1 GiB. */
  private static final long MAX_BROADCAST_KEYS = 20_000_000;

  private final Map<String, Job> jobs = new LinkedHashMap<>();

  private record Job(LongSupplier query, long expected, List<Double> seconds) {}

  private BenchRun() {}

  /**
   * Takes an empty folder, and optionally a count that sets both the keys and the rows, and a count
   * of rounds.
   */
  public static void main(String[] args) throws IOException {
    long count = args.length > 1 ? Long.parseLong(args[1]) : 100_000_000;
    int rounds = args.length > 2 ? Integer.parseInt(args[2]) : 3;
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      System.out.printf("%s keys and rows; seconds in each round%n", count);
      BenchRun bench = new BenchRun();
      bench.prepare(spark, args[0], count);
      for (int round = 0; round < rounds; round++) {
        bench.jobs.forEach(BenchRun::run);
      }
      bench.jobs.forEach((name, job) -> print(name, job.seconds));
    }
  }

  private void prepare(SparkSession spark, String folder, long count) {
    // Every second row has a key of the index. A key's value is its low byte, plus one.
    Dataset<Row> table =
        parquet(
            spark.range(count).selectExpr("xxhash64(id) id").selectExpr("id", "(id & 255) + 1 v"),
            folder + "/table");
    Dataset<Row> events =
        parquet(
            spark.range(count).selectExpr("xxhash64(if(id % 2 = 0, id, -id)) id"),
            folder + "/events");
    long hits = (count + 1) / 2;
    long sum = sum(spark.range(0, count, 2).selectExpr("(xxhash64(id) & 255) + 1 v"));

    for (String profile : List.of("balanced", "fast")) {
      String index = folder + "/" + profile;
      Runnable build =
          () ->
              table
                  .write()
                  .format("minwep")
                  .option("key", "id")
                  .option("value", "v")
                  .option("profile", profile)
                  .option("shards", SHARDS)
                  .save(index);
      print("Build, " + profile, List.of(time(build)));
      // The first query on an index also verifies its shards.
      Runnable open = () -> events.limit(100_000).filter(Minwep.contains(index, col("id"))).count();
      print("Open and verify, " + profile, List.of(time(open)));
      add(
          "minwep_contains, " + profile,
          hits,
          () -> events.filter(Minwep.contains(index, col("id"))).count());
      add(
          "minwep_get, " + profile,
          sum,
          () -> sum(events.withColumn("v", Minwep.get(index, col("id")))));
    }
    for (String hint : List.of("broadcast", "shuffle_hash", "merge")) {
      if (count <= MAX_BROADCAST_KEYS || !hint.equals("broadcast")) {
        add(
            "Semi-join, " + hint,
            hits,
            () -> events.join(table.hint(hint), "id", "left_semi").count());
        add("Left join, " + hint, sum, () -> sum(events.join(table.hint(hint), "id", "left")));
      }
    }
    add("Read the rows alone", count, () -> events.filter("abs(id % 2) < 2").count());
  }

  private void add(String name, long expected, LongSupplier query) {
    jobs.put(name, new Job(query, expected, new ArrayList<>()));
  }

  private static void run(String name, Job job) {
    job.seconds.add(time(() -> assertThat(job.query.getAsLong()).as(name).isEqualTo(job.expected)));
  }

  private static Dataset<Row> parquet(Dataset<Row> rows, String path) {
    rows.write().parquet(path);
    return rows.sparkSession().read().parquet(path);
  }

  private static long sum(Dataset<Row> rows) {
    return rows.selectExpr("sum(v)").head().getLong(0);
  }

  private static double time(Runnable job) {
    long start = System.nanoTime();
    job.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static void print(String name, List<Double> seconds) {
    System.out.printf("%-28s", name);
    seconds.forEach(time -> System.out.printf(Locale.ROOT, "%8.2f", time));
    System.out.println();
  }
}
