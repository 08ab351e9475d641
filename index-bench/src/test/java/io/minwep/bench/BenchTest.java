package io.minwep.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Each benchmark checks its own answers. These run them on a few keys, and ignore the times. */
@Tag("slow")
class BenchTest {
  private static final String ONE_SHORT_FORK = "--forks=1 --warmup=0 --rounds=1 --millis=1";

  @TempDir Path folder;

  @Test
  void everyPeerAnswersCorrectlyAtBothWidths() throws IOException {
    String options =
        "--sizes=10 --distributions=clustered --heats=arrays,stores,no_flags " + ONE_SHORT_FORK;
    assertThat(run("lookup " + options, "--output=" + folder)).isZero();
    for (int bits : new int[] {32, 64}) {
      assertThat(measurements())
          .filteredOn(measurement -> measurement.dataset().bits() == bits)
          .allMatch(measurement -> measurement.bytes() > 256)
          .extracting(Measurement::contender)
          .hasSameElementsAs(
              Stream.of(Contender.values())
                  .filter(it -> it != Contender.FST && !it.isBaseline())
                  .toList());
    }
    assertThat(folder.resolve("lookup.md")).content().contains("LMDB", "geometric mean");
    assertThat(folder.resolve("lookup.png")).isNotEmptyFile();
    assertThat(folder.resolve("sizes.png")).isNotEmptyFile();
  }

  @Test
  void lookupsRunOnJava17() throws IOException {
    Path home = Path.of(System.getProperty("java17.home", "/usr/lib/jvm/java-17-openjdk-amd64"));
    assumeTrue(Files.isDirectory(home), "set -Djava17.home to run this test");
    String options = "--sets=dense:10 --configs=other_java --java=" + home + " " + ONE_SHORT_FORK;
    assertThat(run("lookup " + options, "--output=" + folder)).isZero();
    assertThat(measurements())
        .allMatch(measurement -> measurement.java().startsWith("17"))
        .extracting(Measurement::contender)
        .contains(Contender.BALANCED, Contender.HASH_SET, Contender.HEAP_BINARY);
  }

  @Test
  void everyPeerAnswersCorrectlyForByteKeysAndIsCached() throws IOException {
    String options = "--keys=urls,hashes --urls=3000 --hashes=3000 --slabs=1 --warmup=0 --rounds=1";
    assertThat(run("strings --cache " + options, "--scratch=" + folder)).isZero();
    try (Stream<Path> cached = Files.list(folder.resolve("minwep-bench-cache"))) {
      assertThat(cached)
          .as("the URLs, and four peers as sets and maps of two datasets")
          .hasSize(17);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void everyPeerAnswersCorrectlyFromAColdFile() {
    assertThat(run("cold --size=12 --lookups=500 --rounds=1", "--scratch=" + folder)).isZero();
  }

  @Test
  void everyScanReadsTheRightKeys() {
    assertThat(run("scan --size=10 --byte-keys=300 --warmup=0 --rounds=1", "--scratch=" + folder))
        .isZero();
  }

  @Test
  void theBenchmarksOfOneProfileAlsoTakePacked() {
    for (String words :
        List.of(
            "scan --size=10 --byte-keys=300 --warmup=0 --rounds=1",
            "many --indexes=5 --keys=300 --lookups=2000 --warmup=0 --rounds=1",
            "scale --size=12 --checks=100")) {
      assertThat(run(words + " --contender=packed", "--scratch=" + folder)).as(words).isZero();
    }
  }

  @Test
  void manyIndexesAnswerCorrectly() {
    assertThat(run("many --indexes=5 --keys=300 --lookups=2000", "--scratch=" + folder)).isZero();
  }

  @Test
  void badOptionsEndWithStatus2() throws IOException {
    assertThat(run("lookup --sets=even", "--output=" + folder)).isEqualTo(2);
    assertThat(run("lookup --sets=even:10 --contenders=fst", "--output=" + folder)).isEqualTo(2);
    assertThat(run("lookup", "--java=" + folder)).isEqualTo(2);
    assertThat(run("build", "--contenders=lmdb")).isEqualTo(2);
    Path text = Files.writeString(folder.resolve("text"), "not a database");
    assertThat(run("maxmind", text.toString())).isEqualTo(2);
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

  private List<Measurement> measurements() throws IOException {
    String json = Files.readString(folder.resolve("lookup.json"));
    return new Gson().fromJson(json, Results.class).measurements();
  }

  private static int run(String words, String last) {
    return Bench.run((words.replace(' ', '\n') + '\n' + last).lines().toArray(String[]::new));
  }
}
