package io.minwep.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minwep.internal.store.ShardFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class OverwriteTest extends SparkTest {
  @Test
  void aQueryKeepsItsShardsThroughOneOverwrite() throws IOException {
    publish(1);
    Dataset<Long> first = SPARK.range(9).filter(Minwep.contains(local(), col("id")));
    publish(2);
    Dataset<Long> second = SPARK.range(9).filter(Minwep.contains(local(), col("id")));
    publish(3);

    assertThat(second.collectAsList()).containsExactly(2L);
    assertThat(shards()).hasSize(2);
    assertThatThrownBy(first::collectAsList)
        .hasMessageContaining("shard 0 of the manifest is missing");
  }

  @Test
  void onlyAWriteThatPublishesDeletesOldSets() throws IOException {
    for (int i = 0; i < 3; i++) {
      write(SPARK.range(1)).option("keep-previous", 2).mode("overwrite").save(local());
    }
    assertThatThrownBy(
            () -> write(SPARK.sql("select cast(null as int)")).mode("overwrite").save(local()))
        .hasMessageContaining("is null");
    assertThat(shards()).hasSize(3);
  }

  @Test
  void aDamagedManifestDoesNotStopTheCleanup() throws IOException {
    publish(1);
    Path damaged = Files.writeString(ShardFolder.manifestIn(folder()), "damaged");
    publish(2);
    publish(3);
    assertThat(damaged).doesNotExist();
    assertThat(keys()).containsExactly(3);
  }

  @Test
  void aStreamKeepsItsSetUnlessItCallsTheFunctionInEachBatch() throws Exception {
    Path input = Files.createDirectory(temp.resolve("input"));
    publish(1);
    List<String> seen = new CopyOnWriteArrayList<>();
    VoidFunction2<Dataset<Row>, Long> eachBatch =
        (batch, number) ->
            seen.addAll(
                batch
                    .withColumn("fresh", Minwep.contains(local(), col("id")))
                    .selectExpr("concat_ws(' ', id, fixed, fresh)")
                    .as(Encoders.STRING())
                    .collectAsList());
    StreamingQuery stream =
        SPARK
            .readStream()
            .schema("id long")
            .csv(input.toString())
            .withColumn("fixed", Minwep.contains(local(), col("id")))
            .writeStream()
            .foreachBatch(eachBatch)
            .start();
    try {
      for (int key = 1; key <= 2; key++) {
        Files.move(Files.writeString(temp.resolve("rows"), "1\n2\n"), input.resolve(key + ".csv"));
        stream.processAllAvailable();
        publish(key + 1);
      }
    } finally {
      stream.stop();
    }
    assertThat(seen)
        .containsExactly("1 true true", "2 false false", "1 true false", "2 false true");
  }

  private void publish(long key) {
    write(SPARK.range(key, key + 1)).mode("overwrite").save(local());
  }
}
