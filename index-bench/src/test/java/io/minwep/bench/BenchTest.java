package io.minwep.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each benchmark checks its own answers. These run them on a few keys, and ignore the times. */
class BenchTest {
  @TempDir Path folder;

  @Test
  void everyPeerAnswersRightlyAtBothWidths() throws IOException {
    String options = "--sizes=10 --distributions=clustered --heats=arrays,stores --rounds=1";
    assertThat(run("lookup " + options + " --millis=1", "--output=" + folder)).isZero();
    Results results =
        new Gson().fromJson(Files.readString(folder.resolve("lookup.json")), Results.class);
    for (int bits : new int[] {32, 64}) {
      assertThat(results.measurements())
          .filteredOn(measurement -> measurement.dataset().bits() == bits)
          .extracting(Measurement::contender)
          .containsOnly(Contender.values());
    }
    assertThat(folder.resolve("lookup.md")).content().contains("× LMDB");
    assertThat(folder.resolve("lookup.png")).isNotEmptyFile();
  }

  @Test
  void everyPeerAnswersRightlyForByteKeys() {
    String options = "--keys=urls,hashes --urls=3000 --hashes=3000 --slabs=1 --rounds=1";
    assertThat(run("strings " + options, "--scratch=" + folder)).isZero();
  }

  @Test
  void theLayoutsAreTimedAndPlotted() {
    String layouts = " --layouts=minwep,minbw";
    Path picture = folder.resolve("picture.png");
    assertThat(run("layouts times --heights=6 --rounds=1 --millis=1" + layouts, "-o=" + picture))
        .isZero();
    assertThat(picture).isNotEmptyFile();
    assertThat(run("layouts plots --height=3" + layouts, "-o=" + folder.resolve("plots.png")))
        .isZero();
    assertThat(folder.resolve("plots.png")).isNotEmptyFile();
    assertThat(run("layouts", "--height=31")).isEqualTo(2);
  }

  @Test
  void theScaleAndBuildRunsLeaveNoFiles() {
    assertThat(run("scale --size=14 --checks=1000", "--scratch=" + folder)).isZero();
    assertThat(run("build --size=14 --rounds=1 --writers=channel", "--scratch=" + folder)).isZero();
    assertThat(folder).isEmptyDirectory();
  }

  private static int run(String words, String last) {
    return Bench.run((words.replace(' ', '\n') + '\n' + last).lines().toArray(String[]::new));
  }
}
