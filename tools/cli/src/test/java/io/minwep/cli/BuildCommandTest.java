package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BuildCommandTest {
  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void nameTheIndex() {
    index = folder.resolve("ids.mwep");
  }

  @ParameterizedTest
  @CsvSource({
    "i64, -9223372036854775808, 9223372036854775807",
    "u64, 0, 18446744073709551615",
    "i32, -2147483648, 2147483647",
    "u32, 0, 4294967295",
    "ipv4, 0.0.0.0, 255.255.255.255"
  })
  void dumpGivesBackEachTypesExtremes(String type, String least, String greatest) {
    String text = least + "\n" + greatest + "\n";
    Run build = Run.piped(text, "build", "--type", type, "-o", index);
    assertThat(build.out()).isEmpty();
    assertThat(build.err()).startsWith(index + ": 2 " + type + " keys, 0 duplicates dropped");
    assertThat(dump()).isEqualTo(text);
  }

  @Test
  void textIsReadInAnyUnicodeEncodingWithAnyLineEnd() {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String mark : List.of("", "\ufeff")) {
        for (String end : List.of("\n", "\r\n", "\r")) {
          String text = mark + String.join(end, "-7", "", " 010\t", "\u00a0+11", "12");
          Run.piped(text.getBytes(Charset.forName(charset)), "build", "-o", index);
          assertThat(dump()).as(charset).isEqualTo("-7\n10\n11\n12\n");
          assertThat(Run.of("build", "-o", index).status()).isZero();
          assertThat(dump()).isEmpty();
        }
      }
    }
  }

  @Test
  void rawKeysTakeTheWidthAndSignOfTheirType() throws IOException {
    Path file = folder.resolve("raw");
    Files.write(file, ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putInt(7).putInt(-1).array());
    Run.of("build", file, "--format", "raw", "--type", "u32", "-o", index);
    assertThat(dump()).isEqualTo("7\n4294967295\n");
    Run.of("build", file, "--format", "raw", "-o", index);
    assertThat(dump()).isEqualTo("-4294967289\n");
    assertThat(
            refusal(
                Run.of("build", file, "--format", "raw", "--type", "i32", "--sorted", "-o", index)))
        .contains(file + ", key 2 (byte 4)", "-1 follows 7");
    assertThat(refusal(Run.piped(new byte[9], "build", "--format", "raw", "-o", index)))
        .contains("standard input: it ends within a key", "it has 9");
  }

  @Test
  void duplicatesCollapseUnlessToldOtherwise() {
    assertThat(Run.piped("1\n1\n2\n", "build", "-o", index).err()).contains("1 duplicate dropped");
    assertThat(dump()).isEqualTo("1\n2\n");
    Run.piped("1\n1\n2\n", "build", "--duplicates", "keep", "-o", index);
    assertThat(dump()).isEqualTo("1\n1\n2\n");
    assertThat(refusal(Run.piped("1\n\n1\n", "build", "--duplicates", "fail", "-o", index)))
        .contains("line 3", "line 1", "--duplicates");
  }

  @Test
  void disorderIsTracedToItsFileAndLine() throws IOException {
    String rising = IntStream.range(0, 9000).mapToObj(i -> i / 2 + "\n\n").collect(joining());
    Path first = Files.writeString(folder.resolve("first.txt"), rising);
    Path second = Files.writeString(folder.resolve("second.txt"), "\n17\n");
    assertThat(refusal(Run.of("build", "--sorted", first, second, "-o", index)))
        .contains(second + ", line 2", "17 follows 4499");
    assertThat(refusal(Run.piped(rising + "3\n", "build", "--sorted", "-o", index)))
        .contains("standard input, line 18001", "3 follows 4499");
  }

  @ParameterizedTest
  @CsvSource({
    "i64, 100 9, as text",
    "i64, 5 -1, as unsigned",
    "u64, 18446744073709551615 0, as signed",
    "u32, 4294967295 7, as signed",
    "ipv4, 10.0.0.10 10.0.0.9, as text",
    "string, apple Zebra, by locale",
    "string, \ud83d\ude00 \uff21, as UTF-16",
    "string, 9 10, as numbers",
    "uuid, f0000000-0000-4000-8000-000000000001 10000000-0000-4000-8000-000000000001, as signed",
    "i64, 9 8, descend"
  })
  void disorderIsRefusedWithItsLikelyCause(String type, String keys, String cause) {
    String lines = keys.replace(' ', '\n');
    assertThat(refusal(Run.piped(lines, "build", "--type", type, "--sorted", "-o", index)))
        .contains(keys.split(" "))
        .contains("line 2", cause);
    assertThat(Run.piped(lines, "build", "--type", type, "-o", index).status()).isZero();
    assertThat(dump().lines()).containsExactlyElementsOf(lines.lines().toList().reversed());
  }

  @Test
  void theSummaryCountsEveryLine() {
    assertThat(Run.piped("id\n--\n# old\n2\n\n1\n2\n", "build", "-o", index).err())
        .hasLineCount(1)
        .contains("2 i64 keys, 1 duplicate dropped, 4 lines skipped")
        .contains("1 blank", "1 comment", "1 title or header: 'id'", "1 rule or row count")
        .containsPattern("\\d+ bytes, \\d+\\.\\d s");
  }

  @Test
  void aFailedBuildLeavesTheOldIndexAndNothingElse() throws IOException {
    Run.piped("5\n", "build", "-o", index);
    Path typo = Files.writeString(folder.resolve("typo.txt"), "10\n20\n3o\n");
    assertThat(refusal(Run.of("build", typo, "-o", index))).contains(typo + ", line 3: '3o'");
    assertThat(dump()).isEqualTo("5\n");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactlyInAnyOrder(index, typo);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theProfileIsChosenByEachBuildOrMerge(Profile profile) {
    Run.piped("5\n6\n", "build", "--profile", profile, "-o", index);
    assertThat(Run.of("info", index).out()).containsPattern("profile +" + profile + "\n");
    Run.of("merge", "union", index, "-o", index);
    assertThat(Run.of("info", index, "--json").out()).contains("\"profile\":\"balanced\"");
    Run.of("merge", "union", index, "--profile", profile, "-o", index);
    assertThat(Run.of("info", index, "--json").out()).contains("\"profile\":\"" + profile);
    assertThat(dump()).isEqualTo("5\n6\n");
  }

  @Test
  void metadataIsKeptThroughAMergeAndShownByInfo() {
    Run.piped("5\n", "build", "--meta", "url=\"x?a=1,2\"", "--meta=date=old", "-o", index);
    Run.of("merge", "union", index, "--meta", "date=", "--meta", "note=a\nb", "-o", index);
    assertThat(Run.of("info", index, "--json").out())
        .contains(
            "\"meta\":{\"date\":\"\",\"note\":\"a\\n"
                + "b\",\"url\":\"\\\"x?a=1,2\\\"\"},\"bytesPerKey\":");
    assertThat(Run.of("info", index).out().replaceAll(" +", " "))
        .contains("\nmeta date=\nmeta \u001enote=a\\nb\nmeta url=\"x?a=1,2\"\nbytesPerKey ");
    for (String entry : List.of("date", "=1", "a b=1", "a=" + "x".repeat(1 << 16))) {
      assertThat(refusal(Run.of("build", "--meta", entry, "-o", index))).contains("--meta: ");
    }
    assertThat(dump()).isEqualTo("5\n");
  }

  @Test
  void tooFewKeysKeepTheOldIndex() {
    assertThat(Run.piped("5\n6\n", "build", "--min-keys", 2, "-o", index).status()).isZero();
    assertThat(refusal(Run.piped("# none\n7\n7\n", "build", "--min-keys", 2, "-o", index)))
        .contains(index.toString(), "1 key,", "--min-keys", "1 comment");
    assertThat(refusal(Run.of("merge", "subtract", index, index, "--min-keys", 1, "-o", index)))
        .contains(index.toString(), "0 keys,", "--min-keys");
    assertThat(refusal(Run.of("build", "--min-keys", -1, "-o", index))).contains("--min-keys -1");
    assertThat(dump()).isEqualTo("5\n6\n");
    assertThat(Run.of("merge", "union", index, "--min-keys", 2, "-o", index).status()).isZero();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theIndexIsWrittenAtTheTargetOfALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), index.getFileName());
    Run.piped("5\n", "build", "-o", link);
    assertThat(dump()).isEqualTo("5\n");
    Run.of("merge", "subtract", link, link, "-o", link);
    assertThat(Run.of("dump", index)).isEqualTo(new Run(0, "", ""));
    assertThat(link).isSymbolicLink();
    Path toFolder = Files.createSymbolicLink(folder.resolve("to-folder"), folder);
    assertThat(refusal(Run.piped("5\n", "build", "-o", toFolder))).contains("to-folder");
    assertThat(toFolder).isSymbolicLink();
  }

  @Test
  void unusableFilesAreNamedWithTheCause() throws IOException {
    Path keys = Files.writeString(folder.resolve("keys.txt"), "1\n");
    assertThat(refusal(Run.of("build", "nowhere", "-o", index))).contains("nowhere: no such file");
    assertThat(
            refusal(Run.of("build", Files.createDirectory(folder.resolve("empty")), "-o", index)))
        .contains("has no data files");
    assertThat(refusal(Run.of("build", keys, "-o", keys))).contains("its own input");
    assertThat(keys).hasContent("1\n");
    assertThat(refusal(Run.of("build", keys, "-o", index.resolve("x")))).contains("not exist");
    assertThat(refusal(Run.piped("1".repeat(5 << 20), "build", "-o", index)))
        .contains("line 1: the line is longer than 4194304");
    Run.of("build", keys, "-o", index);
    assertThat(refusal(Run.of("build", index, "-o", keys))).contains("an index already");
  }

  @Test
  void onlyATerminalGetsAProgressBar() {
    byte[] keys = "1\n".getBytes(UTF_8);
    assertThat(Run.run(keys, true, "build", "-o", index).err()).contains("\rbuild", "MiB");
    assertThat(Run.run(keys, false, "build", "-o", index).err()).doesNotContain("\rbuild");
  }

  private String dump() {
    return Run.of("dump", index).out();
  }
}
