package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Writes random tables in each form, with remarks, quotes and comments at random rows. A build
 * gives exactly the generated keys or fails, and a table without such hazards never fails.
 */
@Tag("slow")
class TablePropertyTest {
  private static final List<String> HAZARDS =
      List.of(
          "two words",
          "a few more words",
          "\"",
          "\"open",
          "close\"",
          "\"Example\" Ltd",
          "5\" disk",
          "a, b",
          "a; b",
          "a|b",
          "it's",
          "#5",
          "",
          "12 34");
  private static final List<String> COMMENTS =
      List.of("# note", "# a, b; c", "# 12 34", "# \"quoted", "# it | is\tso");

  enum Form {
    LIST(""),
    SPACES("  "),
    TSV("\t"),
    CSV(","),
    SEMICOLONS(";"),
    BARS("|"),
    SPARK_CSV(","),
    JSON_LINES(""),
    HOSTS("");

    final String delimiter;

    Form(String delimiter) {
      this.delimiter = delimiter;
    }
  }

  @TempDir Path folder;
  private Random random;

  @ParameterizedTest
  @EnumSource
  void aBuildGivesExactlyTheKeysOrFails(Form form) {
    random = new Random(form.name().hashCode());
    Path index = folder.resolve("index");
    int rounds = Integer.getInteger("rounds", 100);
    int built = 0;
    for (int round = 0; round < rounds; round++) {
      String type =
          form == Form.HOSTS
              ? "string"
              : any(List.of("i64", "ipv4", "ip", "hex", "uuid", "string"));
      // In a list or among words, a remark would be part of a string key.
      boolean keyAlone = type.equals("string") && (form == Form.LIST || form == Form.SPACES);
      boolean hazards = round % 4 != 0;
      boolean comments = random.nextBoolean();
      boolean header = !form.delimiter.isEmpty() && random.nextBoolean();
      Set<String> keys = new LinkedHashSet<>();
      StringBuilder text =
          new StringBuilder(
              header ? (keyAlone ? "key" : "key" + form.delimiter + "remark") + "\n" : "");
      for (int rows = random.nextInt(1, 9); rows > 0; rows--) {
        if (comments && random.nextInt(4) == 0) {
          text.append(any(COMMENTS)).append('\n');
        }
        String key = key(type);
        keys.add(key);
        String remark =
            hazards && random.nextInt(3) == 0 ? any(HAZARDS) : form == Form.LIST ? "" : "plain";
        text.append(keyAlone ? key : row(form, key, remark));
        if (comments && hazards && form != Form.JSON_LINES && random.nextInt(5) == 0) {
          text.append(' ').append(any(COMMENTS));
        }
        text.append(any(List.of("\n", "\n", "\r\n", "\n\n")));
      }
      boolean stated = comments && (type.equals("string") || random.nextBoolean());
      String options = options(form, type, header) + (stated ? " --comments" : "");
      Run run = Run.build(text.toString().getBytes(UTF_8), options, index);
      if (run.status() == 0 || !hazards) {
        built++;
        assertThat(run.status()).as("%s%n%s%s", options, text, run.err()).isZero();
        assertThat(run.dump(index).lines())
            .as("%s%n%s", options, text)
            .containsExactlyInAnyOrderElementsOf(keys);
      } else {
        assertThat(Run.refusal(run)).contains("standard input, line ");
      }
    }
    assertThat(built).isGreaterThan(rounds / 2);
  }

  private static String options(Form form, String type, boolean header) {
    String column = " --key-column " + (header || form == Form.JSON_LINES ? "key" : "1");
    return switch (form) {
      case HOSTS -> "--format hosts";
      case LIST -> "--type " + type;
      case SPARK_CSV -> "--backslash-escapes --type " + type + column;
      default -> "--type " + type + column;
    };
  }

  /** CSV quotes a field that needs it. The other delimited forms write it as it is. */
  private static String row(Form form, String key, String remark) {
    boolean quoted = remark.matches(".*[\",;].*");
    String escaped = remark.replace("\"", "\\\"");
    return switch (form) {
      case LIST -> remark.isEmpty() ? key : key + " " + remark;
      case CSV, SEMICOLONS ->
          key + form.delimiter + (quoted ? '"' + remark.replace("\"", "\"\"") + '"' : remark);
      case SPARK_CSV -> key + "," + (quoted ? '"' + escaped + '"' : remark);
      case JSON_LINES -> "{\"remark\":\"" + escaped + "\",\"key\":\"" + key + "\"}";
      case HOSTS -> "0.0.0.0 " + key + " #" + remark;
      default -> key + form.delimiter + remark;
    };
  }

  private String key(String type) {
    return switch (type) {
      case "i64" -> Long.toString(random.nextLong() >> random.nextInt(63));
      case "ipv4" -> "198.51.%d.%d".formatted(random.nextInt(256), random.nextInt(256));
      case "ip" -> "2001:db8::%x".formatted(random.nextInt(1, 1 << 16));
      case "hex" -> "%016x".formatted(random.nextLong());
      case "uuid" -> new UUID(random.nextLong(), random.nextLong()).toString();
      default -> "host" + random.nextInt(1000) + ".example";
    };
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
