package io.minwep.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minwep.Index;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("slow")
class ReadTest extends SparkTest {
  @Test
  void aScanHasAPartitionForEachShardThatCanMatch() throws IOException {
    Dataset<Row> rows =
        SPARK.range(8000).selectExpr("cast(id * 2 - 8000 as int) id", "cast(id as int) n");
    write(rows).option("key", "id").option("value", "n").option("shards", 4).save(local());
    long edge;
    try (Index index = Index.open(folder())) {
      edge = index.keys().filter(key -> index.shardOf(key) == 2).findFirst().orElseThrow();
    }

    assertThat(load(local()).dtypes()).isEqualTo(rows.dtypes());
    assertScan(rows, "n > 7000", 4);
    assertScan(rows, "id >= " + edge, 2);
    assertScan(rows, "id > " + (edge - 2), 2);
    assertScan(rows, "id <= " + edge, 3);
    assertScan(rows, "id < " + edge, 2);
    assertScan(rows, "id = " + (edge - 1), 0);
    assertScan(rows, "id in (-8000, -7999, 7998, null) and id < -9 or id <=> 7000", 2);
    assertScan(rows, "id < -7990 or n = 5000", 4);
  }

  @Test
  void filtersOnTextAndBytesSkipShards() {
    Dataset<Row> rows =
        SPARK.range(1000, 5000).selectExpr("concat('é', id) `a key`", "unhex(hex(id)) v");
    write(rows).option("key", "a key").option("value", "v").option("shards", 3).save(local());
    assertScan(rows, "`a key` like 'é10%'", 1);
    assertScan(rows, "`a key` like 'é%'", 3);
    assertScan(rows, "`a key` > 'é49'", 1);

    write(rows).option("key", "v").option("shards", 3).mode("overwrite").save(local());
    assertScan(rows.select("v"), "v between x'0480' and x'04ff'", 1);
  }

  @Test
  void containsFiltersAsASemiJoinDoesAndFetchesEachShardOnce() {
    Dataset<Row> keys = SPARK.range(3000).selectExpr("id * id - 5000 id");
    write(keys).option("shards", 3).save(remote());
    Dataset<Row> events = SPARK.range(-9000, 9_000_000, 7, 6).selectExpr("cast(id as int) id");
    List<Row> expected = events.join(keys, "id", "left_semi").collectAsList();

    RemoteFiles.SHARDS_READ.clear();
    Dataset<Row> found = events.filter(Minwep.contains(remote(), col("id")));
    assertThat(found.collectAsList()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    assertThat(found.queryExecution().executedPlan().toString()).doesNotContain("Exchange");
    assertThat(events.filter("minwep_contains('" + remote() + "', id)").count())
        .isEqualTo(expected.size());
    assertThat(RemoteFiles.SHARDS_READ).hasSize(3);

    write(SPARK.range(-9000, -8990)).mode("overwrite").save(remote());
    assertThat(events.filter(Minwep.contains(remote(), col("id"))).count()).isEqualTo(2);
  }

  @Test
  void containsTakesTextAndIsNullForNull() {
    write(SPARK.sql("values ('a'), (''), ('é')")).save(local());
    Minwep.register(SPARK);
    String sql =
        "select minwep_contains('" + local() + "', %s) from values ('é'), ('e'), (''), (null)";
    assertThat(SPARK.sql(sql.formatted("col1")).as(Encoders.BOOLEAN()).collectAsList())
        .containsExactly(true, false, true, null);
    assertThatThrownBy(() -> SPARK.sql(sql.formatted("7")))
        .hasMessageContaining("its keys are string, and minwep_contains was given int");
    assertThatThrownBy(() -> SPARK.sql(sql.formatted("1, 2")))
        .hasMessageContaining("a constant path and a key");
  }

  @Test
  void theExtensionAddsTheFunctionToANewSession() {
    write(SPARK.range(3)).save(local());
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    try {
      SparkSession session =
          SparkSession.builder().withExtensions(new MinwepExtensions()).getOrCreate();
      assertThat(session).isNotSameAs(SPARK);
      assertThat(session.catalog().functionExists("minwep_get")).isTrue();
      assertThat(session.sql("select minwep_contains('" + local() + "', 2)").head().getBoolean(0))
          .isTrue();
    } finally {
      SparkSession.setDefaultSession(SPARK);
      SparkSession.setActiveSession(SPARK);
    }
  }

  @Test
  void aCachedTableSeesAnOverwrite() {
    write(SPARK.range(3)).save(local());
    Dataset<Row> table = load(local()).cache();
    assertThat(table.count()).isEqualTo(3);
    write(SPARK.range(5)).mode("overwrite").save(local());
    assertThat(table.count()).isEqualTo(5);
    table.unpersist();
  }

  @Test
  void theErrorNamesAMissingSwappedOrDamagedShard() throws IOException {
    write(SPARK.range(100)).option("shards", 2).save(local());
    List<Path> shards = shards();
    Path shard = shards.get(0);

    flipABit(shard);
    assertThatThrownBy(() -> load(local()).count())
        .hasMessageContaining(shard + ": the index is damaged");
    assertThatThrownBy(() -> SPARK.range(9).filter(Minwep.contains(local(), col("id"))).count())
        .hasMessageContaining(shard + ": the index is damaged");
    assertThatThrownBy(() -> load(remote()).count())
        .hasMessageContaining(shard + ": the index is damaged");
    Files.write(shard, Files.readAllBytes(shards.get(1)));
    assertThatThrownBy(() -> load(local()).count())
        .hasMessageContaining(shard + ": this is another index");
    Files.delete(shard);
    assertThatThrownBy(() -> load(remote()).count())
        .hasMessageContaining(shard + ": shard 0 of the manifest is missing");
    assertThatThrownBy(() -> load(local() + "-typo"))
        .hasMessageContaining("there is no index here");
    assertThatThrownBy(() -> load(shards.get(1).toString())).hasMessageContaining("this is a file");
  }

  @Test
  void aColumnWhoseCollationWouldChangeAJoinIsRefused() {
    assumeSpark4();
    write(SPARK.sql("values ('a')")).save(local());
    Dataset<Row> words = SPARK.sql("select col1 collate UTF8_LCASE word from values ('a'), ('A')");
    assertThatThrownBy(() -> words.filter(Minwep.contains(local(), col("word"))).count())
        .hasMessageContainingAll("string collate UTF8_LCASE", "collate(column, 'UTF8_BINARY')");
    assertThat(words.filter(Minwep.contains(local(), expr("collate(word, 'UTF8_BINARY')"))).count())
        .isOne();
  }

  /** The tests' cache has room for one of these indexes. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theCopiesOfEarlierFoldersAreUnmapped() throws InterruptedException, IOException {
    for (int i = 0; i < 4; i++) {
      write(SPARK.range(100_000).selectExpr("xxhash64(id)")).option("shards", 1).save(remote() + i);
      assertThat(SPARK.range(9).filter(Minwep.contains(remote() + i, expr("xxhash64(id)"))).count())
          .isEqualTo(9);
    }
    // Before Java 25, another thread unmaps some time after a collection.
    for (int tries = 0; tries < 50 && mappedCopies() > 1; tries++) {
      System.gc();
      Thread.sleep(100);
    }
    assertThat(mappedCopies()).isOne();
  }

  private static long mappedCopies() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.endsWith("/shard (deleted)"))
        .count();
  }

  private void assertScan(Dataset<Row> rows, String condition, int partitions) {
    Dataset<Row> scan = load(local()).filter(condition);
    assertThat(scan.collectAsList())
        .as(condition)
        .isEqualTo(rows.filter(condition).collectAsList());
    assertThat(scan.queryExecution().toRdd().getNumPartitions())
        .as(condition)
        .isEqualTo(partitions);
  }
}
