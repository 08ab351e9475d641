package io.minwep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in {@code lists}, each against its row of {@code cases.tsv}, which has the syntax. */
class PublishedListsTest {
  private static final Path LISTS = Fixtures.RESOURCES.resolve("lists");

  @TempDir Path folder;

  static Stream<Object[]> cases() throws IOException {
    return Files.readAllLines(LISTS.resolve("cases.tsv")).stream()
        .filter(row -> !row.startsWith("#"))
        .map(row -> row.split("\t", -1));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("cases")
  void givesItsResult(String file, String options, String expected) {
    Path index = folder.resolve("index");
    Run build = Run.build(new byte[0], options, index, LISTS.resolve(file));
    // Where a row allows either, the second alternative is an error.
    List<String> alternatives = List.of(expected.split(" \\|\\| ", -1));
    String chosen = build.status() == 0 ? alternatives.getFirst() : alternatives.getLast();
    for (String result : chosen.split(" && ", -1)) {
      String[] parts = result.split(" ", 2);
      assertThat(build.status()).as(build.err()).isEqualTo(parts[0].equals("error") ? 2 : 0);
      check(parts[0], parts[1], build, index);
    }
  }

  private void check(String kind, String argument, Run build, Path index) {
    switch (kind) {
      case "keys" -> assertThat(build.dump(index)).hasLineCount(Integer.parseInt(argument));
      case "note" -> assertThat(build.err()).contains(argument);
      case "has", "lacks" -> {
        for (String key : argument.split(" ", -1)) {
          assertThat(Run.of("contains", index, key).out())
              .isEqualTo(key + "\t" + kind.equals("has") + "\n");
        }
      }
      case "get" -> {
        for (String pair : argument.split(";", -1)) {
          assertThat(Run.of("get", index, pair.split("=", 2)[0]))
              .isEqualTo(
                  new Run(pair.endsWith("=") ? 1 : 0, pair.replaceFirst("=", "\t") + "\n", ""));
        }
      }
      case "error" -> {
        assertThat(Run.refusal(build)).contains(argument.split("\\|"));
        assertThat(folder).isEmptyDirectory();
      }
      default -> throw new AssertionError("unknown result: " + kind);
    }
  }
}
