package io.minwep.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackedProfileTest {
  private static final String KEYS =
      LongStream.range(0, 20_000).mapToObj(i -> 100 * i + i * i % 97 + "\n").collect(joining());

  @TempDir Path folder;

  @Test
  void aPackedIndexIsBuiltDescribedMergedAndDumped() {
    Path packed = folder.resolve("packed.mwep");
    assertThat(Run.piped(KEYS, "build", "--profile=packed", "-o", packed).dump(packed))
        .isEqualTo(KEYS);
    JsonObject info = info(packed);
    assertThat(info.get("format").getAsInt()).isEqualTo(2);
    assertThat(info.get("profile").getAsString()).isEqualTo("packed");
    assertThat(info.getAsJsonObject("bytesPerKey").get("pages").getAsDouble()).isBetween(0.5, 4.0);
    assertThat(info.keySet()).contains("pagesBytes").allMatch(name -> name.matches("\\w+"));

    Path plain = folder.resolve("plain.mwep");
    assertThat(Run.of("merge", "union", packed, "-o", plain).dump(plain)).isEqualTo(KEYS);
    assertThat(info(plain).get("format").getAsInt()).isEqualTo(1);
    assertThat(Bitmaps.dump(packed)).isEqualTo(Bitmaps.dump(plain));

    Run merge = Run.of("merge", "intersect", packed, plain, "--profile=packed", "-o", plain);
    assertThat(merge.dump(plain)).isEqualTo(KEYS);
    assertThat(plain).hasSameBinaryContentAs(packed);
  }

  @Test
  void helpAndCompletionNameTheProfile() {
    assertThat(Run.of("build", "--help").out()).containsPattern("\\bpacked\\b");
    assertThat(Run.of("merge", "--help").out()).containsPattern("\\bpacked\\b");
    assertThat(Run.of("completion").out()).contains("\"packed\"", "\"roaring\"");
  }

  private static JsonObject info(Path index) {
    return JsonParser.parseString(Run.of("info", index, "--json").out()).getAsJsonObject();
  }
}
