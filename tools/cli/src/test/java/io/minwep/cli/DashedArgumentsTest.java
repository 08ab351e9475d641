package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key or a file name that starts with a dash must never give a success that it did not earn. */
class DashedArgumentsTest {
  private static final List<String> LOOKUPS =
      List.of("contains", "get", "rank", "floor", "ceiling", "longest");

  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void buildAnIndex() {
    index = folder.resolve("words.mwep");
    Run.piped(
        "--help,1\n--trim,2\n-hat,3\nbob,4\n",
        "build",
        "--type=string",
        "--key-column=1",
        "--value-column=2",
        "-o",
        index);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-hunter2", "-Very", "-h", "-V", "-hV", "-h=1", "-x", "-"})
  void aWordWithOneDashIsAKey(String key) {
    assertThat(Run.of("contains", index, "bob", key))
        .isEqualTo(new Run(1, "bob\ttrue\n" + key + "\tfalse\n", ""));
    for (String command : LOOKUPS) {
      assertThat(Run.of(command, index, key))
          .matches(run -> run.out().startsWith(key + "\t"))
          .isEqualTo(Run.of(command, index, "--", key));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "--version", "--help=true", "--verfy", "--trim", "--"})
  void aLoneWordWithTwoDashesIsRefused(String key) {
    for (String command : LOOKUPS) {
      Run run = Run.of(command, index, key);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("'" + key + "'", "put -- before it");
    }
  }

  @Test
  void everyWordAfterTwoDashesIsAKey() {
    Run found = new Run(1, "--help\t1\n--trim\t2\n--\t\n", "");
    assertThat(Run.of("get", index, "--", "--help", "--trim", "--")).isEqualTo(found);
    assertThat(Run.of("get", "--", index, "--help", "--trim", "--")).isEqualTo(found);
  }

  @Test
  void optionsMayStandAnywhere() {
    Run found = new Run(0, "-hat\t3\nbob\t4\n", "");
    assertThat(Run.of("get", "--encoding", "utf-8", index, "-hat", "--trim", " bob"))
        .isEqualTo(found);
    assertThat(Run.of("get", index, "--encoding=utf-8", "-hat", "--no-header", "bob", "--verify"))
        .isEqualTo(found);
    assertThat(Run.piped("-hat\n bob\n", "get", index, "--trim")).isEqualTo(found);
    assertThat(Run.piped("x-bob\n", "get", index, "--delimiter", "-", "--key-column", 2).out())
        .isEqualTo("bob\t4\n");
    assertThat(Run.of("get", "--trim", index)).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("get", index, "bob", "--encoding").err()).contains("--encoding");
  }

  @Test
  void aDashedWordIsNotANumber() {
    Run.piped("5\n", "build", "-o", index);
    assertThat(refusal(Run.of("contains", index, 5, "-hunter2"))).contains("key 2", "'-hunter2'");
  }

  @Test
  void aBoundOfADumpMayLookLikeAnOption() {
    assertThat(Run.of("dump", index, "--prefix", "-ha").out()).isEqualTo("-hat\t3\n");
    assertThat(Run.of("dump", index, "--from", "--help", "--to", "-h").out())
        .isEqualTo("--help\t1\n--trim\t2\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "merge", "dump", "info", "verify", "contains", "completion"})
  void onlyAWholeWordAsksForHelpOrTheVersion(String command) {
    for (String file : List.of("-hosts.txt", "-Version2.mwep")) {
      Run run = Run.of(command, file);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("'" + file + "'");
    }
    assertThat(Run.of(command, "-h").out()).startsWith("Usage: minwep " + command);
    assertThat(Run.of(command, "-V").out()).startsWith("minwep ");
  }
}
