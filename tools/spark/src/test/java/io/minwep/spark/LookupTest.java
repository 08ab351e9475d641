package io.minwep.spark;

import static java.util.Collections.nCopies;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookupTest extends SparkTest {
  private static final BuildOptions TEXT_VALUES =
      BuildOptions.defaults().withValueType(ValueType.TEXT);

  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = temp.resolve("one file.mwep");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id | int(id - 9)",
        "int(id) | concat('é', id)",
        "string(id) | id * 5000000000",
        "unhex(hex(id)) | binary(string(id))"
      })
  void getAgreesWithALeftJoinAndNeedsNoShuffle(String key, String value) {
    Dataset<Row> table = SPARK.range(0, 900, 3).selectExpr(key + " k", value + " v");
    write(table).option("key", "k").option("value", "v").option("shards", 3).save(remote());
    Dataset<Row> events = SPARK.range(-5, 1000).selectExpr("if(id = 6, null, " + key + ") k");

    Dataset<Row> found = events.withColumn("v", Minwep.get(remote(), col("k")));
    Dataset<Row> joined = events.join(table, "k", "left");
    assertThat(found.dtypes()).isEqualTo(joined.dtypes());
    assertThat(found.collectAsList()).containsExactlyInAnyOrderElementsOf(joined.collectAsList());
    assertThat(found.queryExecution().executedPlan().toString()).doesNotContain("Exchange");
  }

  @Test
  void anIpv4FileOfRangesTakesTextBytesAndNumbers() throws IOException {
    writeRange(KeyType.IPV4, 0xc0000200L, 0xc00002ffL, "AU");
    assertFinds(
        List.of("'192.0.2.0'", "'192.0.2.255'", "'::ffff:192.0.2.7'"),
        List.of("'192.0.3.0'", "'-'", "''", "'2001:db8::c000:207'"));
    assertFinds(List.of("x'c0000207'"), List.of("x'c0000307'", "x'c00002'"));
    assertFinds(List.of("3221225991L"), List.of("7L", "3221225991L + 4294967296L"));
    assertFinds(List.of("-1073741305"), List.of("-1"));
  }

  @Test
  void anIpFileOfRangesTakesBothFamilies() throws IOException {
    try (BytesIndexBuilder builder =
        BytesIndexBuilder.create(file, TEXT_VALUES.withKeyType(KeyType.IP).withRanges(true))) {
      builder.addRange("192.0.2.0", "192.0.2.255", Value.of("AU"));
      builder.addRange("2001:db8::", "2001:db8::ffff", Value.of("AU"));
      builder.finish();
    }
    assertFinds(List.of("'192.0.2.9'", "'2001:DB8::9'"), List.of("'2001:db8::1:0'", "'localhost'"));
    assertFinds(List.of("x'c0000207'", "x'20010db8000000000000000000000009'"), List.of("x'c0'"));
  }

  @Test
  void aUuidFileTakesTextAndBytes() throws IOException {
    String uuid = "123e4567-e89b-12d3-a456-426614174000";
    try (BytesIndexBuilder builder =
        BytesIndexBuilder.create(file, TEXT_VALUES.withKeyType(KeyType.UUID))) {
      builder.add(uuid, Value.of("AU"));
      builder.finish();
    }
    assertFinds(List.of("upper('" + uuid + "')"), List.of("'123e4567'"));
    assertFinds(List.of("x'" + uuid.replace("-", "") + "'"), List.of("x'123e4567'"));
  }

  @Test
  void unsignedKeysTakeTheirWholeRange() throws IOException {
    writeRange(KeyType.U64, -2, -1, "AU");
    assertFinds(List.of("18446744073709551615"), List.of("-1BD", "36893488147419103231"));
    assertFinds(List.of("-1L"), List.of("1L"));
    writeRange(KeyType.U32, 0xfffffffeL, 0xffffffffL, "AU");
    assertFinds(List.of("4294967295L"), List.of("-1L"));
  }

  @Test
  void aQueryNeverMixesTwoVersionsOfAFile() throws IOException {
    writeRange(KeyType.I64, 0, 9, "AU");
    Dataset<Row> early = firstValue();
    writeRange(KeyType.I64, 0, 9, "FR");
    assertThatThrownBy(early::collectAsList).hasMessageContaining(file + ": the file was replaced");
    assertThat(firstValue().head().getString(0)).isEqualTo("FR");
    writeRange(KeyType.I64, 0, 9, "NZ");
    assertThat(firstValue().head().getString(0)).isEqualTo("NZ");
  }

  @Test
  void errorsNameTheFileAndTheCause() throws IOException {
    writeRange(KeyType.IPV4, 0, 9, "AU");
    assertThatThrownBy(() -> SPARK.range(1).select(Minwep.get(file.toString(), expr("0.5d"))))
        .hasMessageContaining(
            file
                + ": its keys are ipv4, and minwep_get was given double; cast the column to"
                + " string");
    flipABit(file);
    assertThatThrownBy(() -> firstValue().head())
        .hasMessageContaining(file + ": the index is damaged");
    try (IndexBuilder builder = IndexBuilder.create(file, BuildOptions.defaults())) {
      builder.finish();
    }
    assertThatThrownBy(this::firstValue).hasMessageContaining(file + ": the index has no values");
    Files.writeString(file, "1,AU\n");
    assertThatThrownBy(this::firstValue).hasMessageContainingAll(file + ": ", "not a minwep index");
  }

  private Dataset<Row> firstValue() {
    return SPARK.range(1).select(Minwep.get("remote:" + file, col("id")));
  }

  private void writeRange(KeyType type, long first, long last, String value) throws IOException {
    try (IndexBuilder builder =
        IndexBuilder.create(file, TEXT_VALUES.withKeyType(type).withRanges(true))) {
      builder.addRange(first, last, Value.of(value));
      builder.finish();
    }
  }

  /** Asks both functions in a task's generated code, and in the driver's interpreter. */
  private void assertFinds(List<String> present, List<String> absent) {
    String keys = String.join(",", present) + "," + String.join(",", absent) + ",null";
    List<String> expected = new ArrayList<>(nCopies(present.size(), "[true,AU]"));
    expected.addAll(nCopies(absent.size(), "[false,null]"));
    expected.add("[null,null]");
    for (String rows :
        List.of("select explode(array(" + keys + ")) k", "values " + keys + " t(k)")) {
      Dataset<Row> answers =
          SPARK
              .sql(rows)
              .select(
                  Minwep.contains(file.toString(), col("k")),
                  Minwep.get(file.toString(), col("k")));
      assertThat(answers.collectAsList()).as(rows).map(Row::toString).isEqualTo(expected);
    }
  }
}
