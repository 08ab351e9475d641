package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.internal.publish.PendingFile;
import io.minwep.builder.internal.publish.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DyingBuildTest {
  private static final int KEYS = 1_000_000;

  @TempDir Path folder;
  private Path path;

  /** Adds its keys, says so, and finishes when its input ends. */
  static final class Builder {
    private Builder() {}

    public static void main(String[] args) {
      BuildOptions options = BuildOptions.defaults().withExpectedKeys(Long.parseLong(args[1]));
      try (IndexBuilder builder = IndexBuilder.create(Path.of(args[0]), options)) {
        for (long rank = 0; rank < KEYS; rank++) {
          builder.add(2 * rank);
        }
        System.out.println("added");
        System.in.readAllBytes();
        builder.finish();
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  /** Expects so many keys that the tree's buffers exceed the heap, and lists what is left. */
  static final class Starved {
    private Starved() {}

    public static void main(String[] args) throws IOException {
      Path path = Path.of(args[0]);
      try {
        IndexBuilder.create(path, BuildOptions.defaults().withExpectedKeys((1L << 40) - 1)).close();
      } catch (OutOfMemoryError e) {
        System.out.println(Evens.filesIn(path.getParent()));
      }
    }
  }

  @BeforeEach
  void buildTheOldIndex() throws IOException {
    path = Evens.build(folder.resolve("index"), 7);
  }

  @Test
  void sigtermLeavesOnlyTheOldIndex() throws Exception {
    Process build = startAndAwaitKeys();
    build.toHandle().destroy();
    assertThat(build.waitFor()).isEqualTo(143);
    assertOnlyAnIndexOf(7);
  }

  @Test
  void theNextBuildRemovesWhatSigkillLeft() throws Exception {
    Process build = startAndAwaitKeys();
    build.toHandle().destroyForcibly();
    assertThat(build.waitFor()).isEqualTo(137);
    assertThat(Evens.filesIn(folder)).hasSize(2);
    assertThat(size()).isEqualTo(7);
    Evens.build(path, 8);
    assertOnlyAnIndexOf(8);
  }

  @Test
  void ofTwoBuildsToOnePathTheLaterToFinishStands() throws Exception {
    Process build = startAndAwaitKeys();
    Evens.build(path, 8);
    assertThat(size()).isEqualTo(8);
    build.getOutputStream().close();
    assertThat(build.waitFor()).isZero();
    assertOnlyAnIndexOf(KEYS);
  }

  /** Closing any descriptor drops a process's lock, which Chronicle and {@code chmod} both do. */
  @Test
  void aBuildThatIsPublishingIsNotTakenForDead() throws Exception {
    Path neighbour = folder.resolve("neighbour");
    Sink.Opener opener =
        (hidden, channel) ->
            new Sink() {
              @Override
              public void write(ByteBuffer bytes, long offset) throws IOException {
                channel.write(bytes, offset);
              }

              @Override
              public void release() throws IOException {
                if (Files.exists(hidden)) {
                  Files.newInputStream(hidden).close();
                  Process build = Child.start(List.of(), List.of(), Builder.class, neighbour, KEYS);
                  build.getOutputStream().close();
                  assertThat(build.onExit().join().exitValue()).isZero();
                }
              }
            };
    try (PendingFile pending = new PendingFile(path, opener)) {
      pending.sink().write(ByteBuffer.wrap(new byte[] {42}), 0);
      pending.publish(1);
    }
    assertThat(path).hasBinaryContent(new byte[] {42});
    assertThat(Evens.filesIn(folder)).containsExactlyInAnyOrder(path, neighbour);
  }

  /** A limit on the size of files fails writes as a full disk does, and needs no privilege. */
  @ParameterizedTest
  @ValueSource(ints = {0, KEYS})
  void aFullDiskUnderTheSpoolOrTheIndexLeavesOnlyTheOldIndex(int expected) throws Exception {
    List<String> limited = List.of("bash", "-c", "ulimit -f 3000; exec \"$@\"", "-");
    Process build = Child.start(limited, List.of(), Builder.class, path, expected);
    assertThat(build.inputReader().readLine())
        .startsWith(path + ": the index could not be written")
        .contains("free space");
    assertThat(build.waitFor()).isZero();
    assertOnlyAnIndexOf(7);
  }

  /** The child lists the folder itself, since its shutdown hook would hide a leak. */
  @Test
  void aBuilderThatCannotStartLeavesOnlyTheOldIndex() throws Exception {
    Process build = Child.start(List.of(), List.of("-Xmx16m"), Starved.class, path);
    assertThat(build.inputReader().readLine()).isEqualTo(List.of(path).toString());
    assertThat(build.waitFor()).isZero();
  }

  private Process startAndAwaitKeys() throws IOException {
    Process build = Child.start(List.of(), List.of(), Builder.class, path, KEYS);
    assertThat(build.inputReader().readLine()).isEqualTo("added");
    return build;
  }

  private long size() throws IOException {
    try (Index index = Index.open(path, IndexOptions.defaults().withVerification(true))) {
      return index.size();
    }
  }

  private void assertOnlyAnIndexOf(long keys) throws IOException {
    assertThat(Evens.filesIn(folder)).containsExactly(path);
    assertThat(size()).isEqualTo(keys);
  }
}
