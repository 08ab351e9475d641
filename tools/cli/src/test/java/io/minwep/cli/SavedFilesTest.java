package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in {@code inputs}, each against its row of {@code cases.tsv}. */
class SavedFilesTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");

  @TempDir Path folder;

  static Stream<Object[]> cases() throws IOException {
    return Files.readAllLines(INPUTS.resolve("cases.tsv")).stream()
        .filter(row -> !row.startsWith("#"))
        .map(row -> row.split("\t", -1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void givesItsKeysOrItsError(String file, String options, String expected) {
    Path index = folder.resolve("index");
    Run build = Run.build(new byte[0], options, index, INPUTS.resolve(file));
    if (expected.startsWith("error: ")) {
      assertThat(refusal(build)).contains(file).contains(expected.substring(7).split("\\|"));
      assertThat(folder).isEmptyDirectory();
    } else {
      assertThat(build.dump(index).lines().collect(joining(" "))).isEqualTo(expected);
    }
  }
}
