package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadCommandsTest {
  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void buildAnIndex() {
    index = folder.resolve("ids.mwep");
    Run.piped("-5\n10\n20\n", "build", "-o", index);
  }

  @Test
  void theExitStatusSaysWhetherEveryKeyHadAnAnswer() {
    assertThat(Run.of("contains", index, -5, "010"))
        .isEqualTo(new Run(0, "-5\ttrue\n010\ttrue\n", ""));
    assertThat(Run.of("contains", index, 11, 10))
        .isEqualTo(new Run(1, "11\tfalse\n10\ttrue\n", ""));
    assertThat(Run.of("rank", index, -9, 99)).isEqualTo(new Run(0, "-9\t0\n99\t3\n", ""));
    assertThat(Run.of("floor", index, -6, 19)).isEqualTo(new Run(1, "-6\t\n19\t10\n", ""));
    assertThat(Run.of("ceiling", index, 21, 20)).isEqualTo(new Run(1, "21\t\n20\t20\n", ""));
    assertThat(Run.of("contains", index)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void pipedLookupsAgreeWithATreeSet() {
    SplittableRandom random = new SplittableRandom(1);
    TreeSet<Long> keys = new TreeSet<>(random.longs(3000, 10, 9000).boxed().toList());
    Run.piped(keys.stream().map(key -> key + "\n").collect(joining()), "build", "-o", index);
    List<Long> queries = random.longs(10_000, 0, 9010).boxed().toList();
    check("contains", queries, keys::contains);
    check("rank", queries, key -> keys.headSet(key).size());
    check("floor", queries, keys::floor);
    check("ceiling", queries, keys::ceiling);
  }

  @Test
  void theKeysBeforeAMistakeAreAnswered() {
    Run run = Run.piped("10\nten\n20\n", "contains", index);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEqualTo("10\ttrue\n");
    assertThat(run.err()).contains("standard input, line 2: 'ten'");
  }

  @Test
  void longestFindsTheLongestKeyThatIsAPrefix() {
    assertThat(Run.refusal(Run.of("longest", index, 10))).contains(index + ": i64 keys have no");
    Run.piped("/a\n/a/b\n/a/bz\n", "build", "--type", "string", "-o", index);
    assertThat(Run.piped("/a/b\n/a/c\n/a/bc\n/\n", "longest", index))
        .isEqualTo(new Run(1, "/a/b\t/a/b\n/a/c\t/a\n/a/bc\t/a/b\n/\t\n", ""));
    Run.piped("ab\nabcd\n", "build", "--type", "hex", "-o", index);
    assertThat(Run.of("longest", index, "ABCE")).isEqualTo(new Run(0, "ABCE\tab\n", ""));
    for (String type : List.of("ipv4", "ip")) {
      Run.piped("10.0.0.0/8\n", "build", "--type", type, "-o", index);
      assertThat(Run.of("longest", index, "10.1.2.3", "11.0.0.0"))
          .isEqualTo(new Run(1, "10.1.2.3\t10.0.0.0\n11.0.0.0\t\n", ""));
    }
  }

  @Test
  void dumpTakesAHalfOpenRange() {
    assertThat(Run.of("dump", index, "--from", -5, "--to", 20).out()).isEqualTo("-5\n10\n");
    assertThat(Run.of("dump", index, "--from", 11).out()).isEqualTo("20\n");
    assertThat(Run.of("dump", index, "--from", 20, "--to", 10)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void infoDescribesTheFile() throws IOException {
    JsonObject info =
        JsonParser.parseString(Run.of("info", index, "--json").out()).getAsJsonObject();
    assertThat(info.get("keys").getAsLong()).isEqualTo(3);
    assertThat(info.get("least").getAsString()).isEqualTo("-5");
    assertThat(info.get("bytes").getAsLong()).isEqualTo(Files.size(index));
    assertThat(Run.of("info", index).out()).containsPattern("type +i64\n");
  }

  @Test
  void infoEndsWithEachPartsBytesForAKey() {
    Run.piped("1\n2\n3\n", "build", "--profile=bare", "-o", index);
    assertThat(Run.of("info", index).out())
        .endsWith(
            """
            bytesPerKey     tree=8.000
            bytesPerKey     header=1365.333
            bytesPerKey     total=1373.333
            """);
    Run.piped("", "build", "-o", index);
    assertThat(Run.of("info", index, "--json").out()).endsWith("\"bytesPerKey\":{}}\n");
  }

  @Test
  void aDamagedFileIsAnErrorAndNeverAnAnswer() throws IOException {
    assertThat(Run.of("verify", index)).isEqualTo(new Run(0, index + ": ok\n", ""));
    byte[] bytes = Files.readAllBytes(index);
    bytes[bytes.length - 1] ^= 1;
    Files.write(index, bytes);
    for (String command : List.of("verify", "contains", "dump")) {
      assertThat(Run.piped("10\n", command, index))
          .matches(run -> run.status() == 2 && run.out().isEmpty())
          .matches(run -> run.err().contains(index + ": the index is damaged"));
    }
    Files.write(index, Arrays.copyOf(bytes, 100));
    assertThat(Run.of("info", index).err()).contains(index + ": the index is truncated");
  }

  @Test
  void misuseIsAnErrorThatPointsToTheHelp() {
    Run run = Run.of("contians", index);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("minwep contains", "--help");
  }

  @Test
  void everyCommandHasAnExampleAndIsCompleted() {
    String script = Run.of("completion").out();
    List<String> commands =
        Run.of("--help").out().lines().filter(line -> line.matches("  [a-z]+  +[A-Z].*")).toList();
    assertThat(commands).hasSize(12);
    for (String line : commands) {
      String command = line.strip().split(" ", 2)[0];
      assertThat(Run.of(command, "--help").out()).containsPattern("Example:\n.*minwep " + command);
      assertThat(script).contains("minwep_" + command);
    }
  }

  @Test
  void keysAreReadAsABuildReadsThem() {
    assertThat(Run.of("contains", index, "+10", " 20.0 ", "\"010\"").status()).isZero();
    assertThat(Run.piped("\ufeffid\r\n10\r\n\r\n# no\r\n".getBytes(UTF_16LE), "contains", index))
        .matches(run -> run.out().equals("10\ttrue\n") && run.err().contains("'id'"));
    assertThat(Run.piped("a;id\nx;20\n", "rank", index, "--key-column", "ID").out())
        .isEqualTo("20\t2\n");
    assertThat(Run.refusal(Run.of("contains", index, "1E+1"))).contains("key 1", "spreadsheet");
  }

  @Test
  void aMalformedAddressIsQuoted() {
    for (String type : List.of("ipv4", "ip")) {
      Run.piped("192.0.2.1\n", "build", "--type", type, "-o", index);
      for (String text : List.of("192.0.2.256", "192.0.2.x", "2001:db8:::1", "192.0.2.0/33")) {
        for (Run run :
            List.of(
                Run.piped("192.0.2.1\n" + text, "build", "--type", type, "-o", index),
                Run.of("contains", index, text),
                Run.of("dump", index, "--from", text))) {
          assertThat(Run.refusal(run)).contains("'" + text + "'");
        }
      }
    }
    for (String network : List.of("192.0.2.x/24", "192.0.2.0/33", "2001:db8:::/32")) {
      assertThat(Run.refusal(Run.of("dump", index, "--prefix", network)))
          .contains("'" + network + "'");
    }
  }

  private void check(String command, List<Long> queries, Function<Long, Object> oracle) {
    String input = queries.stream().map(key -> key + "\n").collect(joining());
    String expected =
        queries.stream()
            .map(key -> key + "\t" + Objects.toString(oracle.apply(key), "") + "\n")
            .collect(joining());
    assertThat(Run.piped(input, command, index).out()).isEqualTo(expected);
  }
}
