package io.minwep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.Value;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.Duplicates;
import io.minwep.builder.IndexBuilder;
import io.minwep.internal.store.ShardFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class WriteTest extends SparkTest {
  /** Half of the rows have one key, and the rest thin out towards both ends of the type. */
  @ParameterizedTest
  @CsvSource({"bigint,I64,0", "int,I32,32"})
  void shardsOfSkewedIntegersMatchASingleIndex(String type, KeyType keyType, int shift)
      throws IOException {
    SplittableRandom random = new SplittableRandom(8);
    List<Long> keys =
        random
            .longs(20_000)
            .map(key -> key % 2 == 0 ? 77 : key >> random.nextInt(shift, 64))
            .boxed()
            .toList();
    write(SPARK.createDataset(keys, Encoders.LONG()).selectExpr("cast(value as " + type + ") id"))
        .option("shards", 7)
        .option("duplicates", "keep")
        .save(local());

    Path file = temp.resolve("whole.mwep");
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(keyType)
            .withSorting(true)
            .withDuplicates(Duplicates.KEEP);
    try (IndexBuilder builder = IndexBuilder.create(file, options)) {
      for (long key : keys) {
        builder.add(key);
      }
      builder.finish();
    }
    try (Index whole = Index.open(file);
        Index sharded = Index.open(folder())) {
      assertThat(sharded.keyType()).isEqualTo(keyType);
      assertThat(sharded.shardCount()).isBetween(3, 7);
      assertThat(keys()).isEqualTo(whole.keys().toArray());
      assertThat(keys)
          .allMatch(
              key ->
                  sharded.rank(key) == whole.rank(key)
                      && sharded.contains(key + 1) == whole.contains(key + 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"value", "value collate UNICODE_CI", "cast(value as binary)"})
  void textIsOrderedByItsBytes(String key) throws IOException {
    if (key.contains("collate")) {
      assumeSpark4();
    }
    List<String> parts =
        List.of("", "\0", "a", "B", "\u007f", "\u0080", "\uff21", "\ud83d\ude00", "eight-by");
    List<String> words =
        parts.stream()
            .flatMap(a -> parts.stream().flatMap(b -> parts.stream().map(c -> a + b + c)))
            .toList();
    write(
            SPARK
                .createDataset(words, Encoders.STRING())
                .selectExpr(key + " as `the.word`", "upper(value) shout"))
        .option("key", "the.word")
        .option("value", "shout")
        .option("shards", 5)
        .save(remote());

    TreeMap<byte[], String> expected = new TreeMap<>(Arrays::compareUnsigned);
    words.forEach(word -> expected.put(word.getBytes(UTF_8), word.toUpperCase(Locale.ROOT)));
    try (BytesIndex index = BytesIndex.open(folder())) {
      assertThat(index.keys()).containsExactlyElementsOf(expected.keySet());
      expected.forEach((word, shout) -> assertThat(index.get(word)).contains(Value.of(shout)));
    }
    assertThat(load(local()).columns()).containsExactly("the.word", "shout");
  }

  @Test
  void emptyPartitionsAndAnEmptyTableWork() throws IOException {
    write(SPARK.range(2)).option("shards", 9).save(local());
    assertThat(keys()).containsExactly(0, 1);

    write(SPARK.range(2).filter("id < 0")).mode("overwrite").save(local());
    assertThat(keys()).isEmpty();
    assertThat(load(local()).count()).isZero();
    assertThat(SPARK.range(2).filter(Minwep.contains(local(), col("id"))).count()).isZero();
  }

  @Test
  void supportsEverySaveMode() throws IOException {
    write(SPARK.range(3))
        .options(Map.of("shards", "1", "meta.Source", "a b", "meta.date", "1"))
        .mode("append")
        .save(local());
    assertThatExceptionOfType(AnalysisException.class)
        .isThrownBy(() -> write(SPARK.range(9)).save(local()))
        .withMessageContaining("PATH_ALREADY_EXISTS");
    write(SPARK.range(9)).mode("ignore").save(local());
    assertThat(keys()).containsExactly(0, 1, 2);

    write(SPARK.range(2, 5)).option("meta.date", "2").mode("append").save(local());
    try (Index index = Index.open(folder())) {
      assertThat(index.metadata()).isEqualTo(Map.of("Source", "a b", "date", "2"));
    }
    assertThat(keys()).containsExactly(0, 1, 2, 3, 4);

    write(load(local()).filter("id % 2 = 0"))
        .option("shards", 1)
        .option("keep-previous", 0)
        .mode("overwrite")
        .save(local());
    assertThat(keys()).containsExactly(0, 2, 4);
    assertThat(files()).as("a shard, a manifest and _SUCCESS").hasSize(3);
  }

  @Test
  void anAppendedValueReplacesAnotherOnlyIfAsked() {
    write(SPARK.sql("values (1, 'z'), (2, 'y') t(id, name)"))
        .option("key", "id")
        .option("value", "name")
        .save(local());
    DataFrameWriter<?> change =
        write(SPARK.sql("values (2, 'a') t(k, v)"))
            .option("key", "k")
            .option("value", "v")
            .mode("append");

    assertRefused(change, "a key in 'id' ", "duplicates to first, last or keep");
    change.option("duplicates", "last").save(local());
    assertThat(load(local()).select("id", "name").collectAsList())
        .containsExactly(RowFactory.create(1, "z"), RowFactory.create(2, "a"));
    assertRefused(write(SPARK.range(1)).mode("append"), "it holds ['id' int, 'name' string]");
  }

  @Test
  void aRetriedTaskLeavesNoExtraFile() throws IOException {
    RemoteFiles.FAILING_WRITE.set("part-00001");
    write(SPARK.range(3000)).option("shards", 3).save(remote());

    assertThat(RemoteFiles.FAILING_WRITE).hasNullValue();
    assertThat(keys()).isEqualTo(LongStream.range(0, 3000).toArray());
    assertThat(shards()).hasSize(3);
  }

  @Test
  void aFailedJobLeavesThePreviousSetAndNothingElse() throws IOException {
    write(SPARK.range(3)).save(remote());
    List<Path> before = files();

    RemoteFiles.FAILING_WRITE.set("manifest");
    assertThatThrownBy(() -> write(SPARK.range(50)).mode("overwrite").save(remote()))
        .hasMessageContaining("the connection was lost");
    assertRefused(
        write(SPARK.range(900).selectExpr("id", "nullif(id, 899) v"))
            .option("key", "id")
            .option("value", "v")
            .option("shards", 1)
            .mode("overwrite"),
        "the value in 'v' for the key '899' is null");

    assertThat(files()).isEqualTo(before);
    assertThat(keys()).containsExactly(0, 1, 2);
  }

  @Test
  void aRenameThatFalselyReportsFailureKeepsItsShards() throws IOException {
    RemoteFiles.FAILING_RENAME.set(true);
    assertThatThrownBy(() -> write(SPARK.range(3)).save(remote()))
        .hasMessageContaining("cannot be created");
    assertThat(keys()).containsExactly(0, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"append", "overwrite"})
  void aWriteFailsIfAnotherJobPublishedMeanwhile(String mode) throws IOException {
    write(SPARK.range(3)).save(local());
    String manifest = ShardFolder.manifestIn(folder()).toString();
    MapFunction<Long, Long> otherJob =
        key -> {
          Files.copy(
              Path.of(manifest),
              Path.of(manifest).resolveSibling("manifest-900000000000000"),
              StandardCopyOption.REPLACE_EXISTING);
          return key;
        };
    assertRefused(
        write(SPARK.range(7, 8).map(otherJob, Encoders.LONG())).mode(mode),
        "another job wrote to it");
    assertThat(keys()).containsExactly(0, 1, 2);
  }

  @Test
  void invalidInputIsRejectedWithItsCause() {
    assertRefused(write(SPARK.range(1)).option("meta.a b", ""), "'a b' has an invalid name");
    assertRefused(write(SPARK.range(1)).option("meta", "a=b"), "meta.source");
    assertRefused(write(SPARK.range(1)).option("profile", "big"), "profile is 'big'; choose bare");
    assertRefused(write(SPARK.range(1)).option("min-keys", -1), "min-keys is '-1'");
    Dataset<Row> two = SPARK.sql("values (1, 0.5d), (null, 1d) t(id, price)");
    assertRefused(write(two), "the key could be any of [id, price]");
    assertRefused(write(two).option("key", "ID"), " is null; filter out such rows");
    assertRefused(write(two).option("key", "price"), "the column 'price' is double");
    assertRefused(write(two).option("key", "id").option("value", "id"), "have one name");
    assertRefused(write(two).option("key", "id").option("shards", 0), "shards is '0'");
    assertRefused(
        write(two).option("key", "id").option("duplicates", "all"), "duplicates is 'all'");
    assertRefused(write(two).option("key", "id").partitionBy("price"), "leave out partitionBy");
    assertRefused(
        write(SPARK.sql("select cast(x'ff' as string) word")),
        "a key in 'word' is not valid Unicode");
    assertThatIOException().isThrownBy(this::keys);
  }

  @Test
  void anAppendRefusesAShardThatWasDamagedAfterItWasRead() throws IOException {
    write(SPARK.range(100).selectExpr("id * 10")).option("shards", 1).save(local());
    assertThat(load(local()).count()).isEqualTo(100);
    List<Path> before = files();
    flipABit(shards().get(0));

    assertThatThrownBy(() -> write(SPARK.range(1)).mode("append").save(local()))
        .hasMessageContaining("the index is damaged");
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void anAppendKeepsTheProfileUnlessItSetsOne() throws IOException {
    write(SPARK.range(3)).option("profile", "Fast").save(local());
    write(SPARK.range(4)).mode("append").save(local());
    assertThat(profile()).isEqualTo(Profile.FAST);
    write(SPARK.range(5)).option("profile", "packed").mode("append").save(local());
    assertThat(profile()).isEqualTo(Profile.PACKED);
    write(SPARK.range(1)).mode("overwrite").save(local());
    assertThat(profile()).isEqualTo(Profile.BALANCED);
  }

  @Test
  void minKeysCountsTheDistinctKeysOfAllShards() throws IOException {
    write(SPARK.range(6)).option("shards", 3).option("min-keys", 6).save(local());
    List<Path> before = files();
    assertRefused(
        write(SPARK.range(50).selectExpr("id % 5")).option("min-keys", 6).mode("overwrite"),
        "min-keys is 6, and the index would have 5");
    assertThat(files()).isEqualTo(before);
  }

  private Profile profile() throws IOException {
    try (Index index = Index.open(folder())) {
      return index.profile();
    }
  }

  private void assertRefused(DataFrameWriter<?> writer, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.save(local()))
        .withMessageStartingWith("file:" + local() + ": ")
        .withMessageContainingAll(words);
  }
}
