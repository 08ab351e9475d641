package io.minwep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder has the keys -300 to 290 in steps of 10, with their ranks as values. */
class ShardedFolderTest {
  private static final Path FOLDER = Fixtures.FORMAT_1.resolve("shards-i32");

  @Test
  void everyReadCommandServesAFolder(@TempDir Path temp) {
    assertThat(Run.of("rank", FOLDER, -300, 295)).isEqualTo(new Run(0, "-300\t0\n295\t60\n", ""));
    assertThat(Run.of("get", FOLDER, 290, 291)).isEqualTo(new Run(1, "290\t59\n291\t\n", ""));
    assertThat(Run.of("verify", FOLDER).status()).isZero();
    assertThat(Run.of("info", FOLDER, "--json").out()).contains("\"keys\":60", "\"number\":2");

    Path file = temp.resolve("whole.mwep");
    assertThat(Run.of("merge", "union", FOLDER, "-o", file).dump(file))
        .hasLineCount(60)
        .isEqualTo(Run.of("dump", FOLDER).out());
  }

  @Test
  void infoAddsUpTheSectionsOfTheOpenShards() {
    assertThat(Run.of("info", FOLDER, "--json").out())
        .containsPattern("\"bytesPerKey\":\\{\"tree\":[\\d.]+,.*\"values\":")
        .endsWith("\"total\":616.650}}\n");
    assertThat(Run.of("info", FOLDER, "--shards", "0,2").out()).contains("total=616.");
  }

  @Test
  void aDumpNeedsOnlyTheShardsThatItPrints() {
    assertThat(Run.of("dump", FOLDER, "--shards", 1, "--from", 75, "--to", 95))
        .isEqualTo(new Run(0, "80\t38\n90\t39\n", ""));
    assertThat(Run.of("dump", FOLDER, "--shards", 1).status()).isEqualTo(2);
  }

  @Test
  void aKeyOfAShardThatIsNotOpenIsAnError() {
    assertThat(Run.of("contains", FOLDER, "--shards", "1-2", 290).out()).isEqualTo("290\ttrue\n");
    assertThat(Run.refusal(Run.of("contains", FOLDER, "--shards", "1-2", -295)))
        .contains("belongs to shard 0");
    assertThat(Run.refusal(Run.of("contains", FOLDER, "--shards", "2-1", 0)))
        .contains("not a list of shards");
    assertThat(Run.refusal(Run.of("dump", FOLDER, "--shards", "3"))).contains("no shard 3");
  }
}
