package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.Duplicates;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random input, made of the pieces that readers of text care about. */
@Tag("slow")
class FuzzTest {
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\n",
          "\r",
          "\t",
          " ",
          ",",
          ";",
          "|",
          "\"",
          "'",
          "#",
          "\\",
          "-",
          "--",
          ".",
          "=",
          "0",
          "1",
          "234",
          "id",
          "n",
          "u0020",
          "NULL",
          "sep=",
          "(2 rows)",
          "/",
          ":",
          "\0",
          "\u001a",
          "\u001e",
          "\u00a0",
          "\ufeff",
          "\ufffd",
          "\uffff",
          "\ud83d\ude00",
          "PAR1",
          "BZh91AY&SY");

  private final SplittableRandom random = new SplittableRandom(6);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "--key-column 1 --value-column 2"})
  void aDumpBuildsTheSameFileAgain(String columns) throws IOException {
    Path first = folder.resolve("first");
    Path second = folder.resolve("second");
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(KeyType.STRING)
            .withSorting(true)
            .withDuplicates(Duplicates.FIRST)
            .withValueType(columns.isEmpty() ? ValueType.NONE : ValueType.TEXT);
    for (int round = 0; round < 100; round++) {
      try (BytesIndexBuilder builder = BytesIndexBuilder.create(first, options)) {
        for (int rows = random.nextInt(1, 6); rows > 0; rows--) {
          if (columns.isEmpty()) {
            builder.add(text(4));
          } else {
            builder.add(text(4), Value.of(text(4)));
          }
        }
        builder.finish();
      }
      String dump = Run.of("dump", first).out();
      Run build = Run.build(dump.getBytes(UTF_8), "--type string " + columns, second);
      assertThat(build.dump(second)).isEqualTo(dump);
      assertThat(second).as(dump).hasSameBinaryContentAs(first);
    }
  }

  @Test
  void noiseGivesAnIndexOrOneClearLine() {
    List<String> types = List.of("i64", "string", "ipv4", "ip", "hex", "uuid");
    List<String> columns =
        List.of(
            "",
            "--format csv",
            "--key-column id",
            "--key-column 2 --value-column 1",
            "--end-column 2 --header");
    Path index = folder.resolve("index");
    for (int round = 0; round < 500; round++) {
      byte[] noise = text(30).getBytes(round % 7 == 0 ? UTF_16LE : UTF_8);
      if (round % 5 == 0 && noise.length > 0) {
        noise[random.nextInt(noise.length)] = (byte) random.nextInt();
      }
      Run run = Run.build(noise, "--type " + any(types) + " " + any(columns), index);
      assertThat(run.status() == 0 ? run.err() : refusal(run))
          .containsAnyOf(index + ": ", "minwep: standard input")
          .hasLineCount(1);
    }
  }

  /** Long runs of plain lines take the fast path, and the formatted ones between them the other. */
  @ParameterizedTest
  @CsvSource({"i64, 64, true", "u64, 64, false", "i32, 32, true", "u32, 32, false"})
  void numbersAreReadExactlyOrRefused(String type, int bits, boolean signed) {
    Path index = folder.resolve("index");
    TreeSet<BigInteger> keys = new TreeSet<>();
    StringBuilder text = new StringBuilder();
    Random source = new Random(bits);
    for (int line = 0; line < 20_000; line++) {
      BigInteger key = new BigInteger(random.nextInt(signed ? bits : bits + 1), source);
      key = signed && random.nextBoolean() ? key.not() : key;
      keys.add(key);
      String form =
          random.nextInt(20) > 0
              ? "%d\n"
              : any(List.of("%d\r\n", " %+d\n", "%025d\r", "\"%,d\"\n", "%d.0\n"));
      text.append(String.format(Locale.ROOT, form, key));
    }
    assertThat(Run.build(text.toString().getBytes(UTF_8), "--type " + type, index).dump(index))
        .isEqualTo(keys.stream().map(key -> key + "\n").collect(joining()));

    BigInteger limit = BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits);
    String plain = "1\n".repeat(40);
    for (int extra = 0; extra < 80; extra += 2) {
      BigInteger excess = new BigInteger(extra, source);
      BigInteger under = signed ? limit.add(excess).not() : excess.not();
      for (BigInteger key : List.of(limit.add(excess), under)) {
        assertThat(
                refusal(
                    Run.piped(plain + key + "\n" + plain, "build", "--type", type, "-o", index)))
            .contains("line 41: '" + key + "' is out of range");
      }
    }
  }

  private String text(int mostPieces) {
    return Stream.generate(() -> any(PIECES))
        .limit(random.nextInt(mostPieces + 1))
        .collect(joining());
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
