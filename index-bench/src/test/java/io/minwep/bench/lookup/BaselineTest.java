package io.minwep.bench.lookup;

import static io.minwep.bench.peers.Contender.BALANCED;
import static io.minwep.bench.peers.Contender.BASELINE_BALANCED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minwep.Index;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.peers.Peer;
import io.minwep.bench.peers.Peers;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
  private static final String PROPERTY = "minwep.baseline";

  @TempDir Path folder;

  @AfterEach
  void forgetTheBaseline() {
    System.clearProperty(PROPERTY);
  }

  @Test
  void aBaselineGetsTurnsOnlyOnceItsJarIsNamed() {
    assertThat(contendersWithTurns()).containsExactly(BALANCED);
    System.setProperty(PROPERTY, "index-core.jar");
    assertThat(contendersWithTurns()).containsExactly(BALANCED, BASELINE_BALANCED);
  }

  @Test
  void aBaselineReadsThisReleasesFileThroughItsOwnJar() throws IOException, URISyntaxException {
    ForkFiles files = new ForkFiles(folder);
    KeyFile.write(folder.resolve("keys"), Long.SIZE, 100, rank -> 3 * rank);
    KeyFile keys = new KeyFile(folder.resolve("keys"), Long.SIZE);
    try (MappedKeys mapped = keys.map()) {
      mapped.buildIndex(files.of(BALANCED), BALANCED.buildOptions());
    }

    System.setProperty(PROPERTY, jarOfTheCore().toString());
    try (Peer baseline = Peers.open(BASELINE_BALANCED, keys, files.of(BASELINE_BALANCED))) {
      assertThat(baseline.rank(31)).isEqualTo(11);
    }

    System.setProperty(PROPERTY, folder.resolve("missing.jar").toString());
    assertThatThrownBy(() -> Peers.open(BASELINE_BALANCED, keys, files.of(BASELINE_BALANCED)))
        .hasMessageContaining("missing.jar: no such file");
  }

  private static List<Contender> contendersWithTurns() {
    return ForkConfig.NO_FLAGS
        .turns(100, List.of(BALANCED, BASELINE_BALANCED), List.of(Calls.INDEPENDENT))
        .stream()
        .map(Turn::contender)
        .toList();
  }

  /** Maven puts a jar on the class path once it has packaged one, and a folder before that. */
  private Path jarOfTheCore() throws URISyntaxException {
    Path core = Path.of(Index.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isRegularFile(core)) {
      return core;
    }
    Path jar = folder.resolve("index-core.jar");
    ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
    assertThat(tool.run(System.out, System.err, "cf", "" + jar, "-C", "" + core, "io")).isZero();
    return jar;
  }
}
