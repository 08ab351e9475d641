package io.minwep.spark.internal;

import io.minwep.SortedIndex;
import io.minwep.internal.format.Shard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** An index as a table. Each query reads the set of shards that the folder has at the time. */
final class Relation extends BaseRelation implements PrunedFilteredScan {
  final Schema columns;
  private final SQLContext context;
  private final Folder folder;
  private final boolean cached;

  Relation(SQLContext context, Folder folder, Schema columns) {
    this(context, folder, columns, true);
  }

  private Relation(SQLContext context, Folder folder, Schema columns, boolean cached) {
    this.cached = cached;
    this.context = context;
    this.folder = folder;
    this.columns = columns;
  }

  /**
   * Returns a table that verifies each shard anew, for rows that will be written again. Damage
   * since an earlier check would otherwise end up under valid checksums.
   */
  Relation uncached() {
    return new Relation(context, folder, columns, false);
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    return columns.inSpark();
  }

  /**
   * Errs on the large side: rows can be larger than the files, and Spark broadcasts small tables.
   */
  @Override
  public long sizeInBytes() {
    return latest().manifest().shards().stream()
        .mapToLong(shard -> Math.max(shard.bytes(), shard.keys() * schema().defaultSize()))
        .sum();
  }

  /** Spark applies the filters again, so they need only narrow the scan. */
  @Override
  public RDD<Row> buildScan(String[] names, Filter[] filters) {
    Snapshot snapshot = latest();
    KeyFilter filter = KeyFilter.allOf(columns.key(), filters);
    List<Shard> shards = snapshot.manifest().shards();
    List<Integer> numbers =
        IntStream.range(0, shards.size())
            .filter(i -> filter.mayMatch(shards.get(i).least(), shards.get(i).greatest()))
            .boxed()
            .toList();
    // A copy, so that the task does not refer to this relation.
    boolean useCache = cached;
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(context.sparkContext());
    return numbers.isEmpty()
        ? spark.<Row>emptyRDD().rdd()
        : spark
            .parallelize(numbers, numbers.size())
            .flatMap(
                number ->
                    new ShardScan(
                        open(snapshot, number, useCache), snapshot.schema(), filter, names))
            .rdd();
  }

  /** Spark uses equality to find the cached tables that a write invalidates. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Relation that
        && toString().equals(that.toString())
        && columns.equals(that.columns);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return "minwep " + folder;
  }

  private static SortedIndex open(Snapshot snapshot, int number, boolean cached) {
    TaskContext task = TaskContext.get();
    if (cached) {
      return ShardLease.during(task, snapshot).get(number);
    }
    SortedIndex shard = snapshot.open(number);
    task.addTaskCompletionListener((TaskCompletionListener) ended -> shard.close());
    return shard;
  }

  private Snapshot latest() {
    try {
      Snapshot snapshot = Snapshot.latest(folder);
      if (!snapshot.schema().equals(columns)) {
        throw new InvalidInputException(
            folder, "it now holds " + snapshot.schema() + ", not " + columns + "; load it again");
      }
      return snapshot;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
