package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.minwep.Index;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A rebuild leaves an index that its readers can find and read. */
@EnabledOnOs(OS.LINUX)
class PublishingTest {
  @TempDir Path folder;
  private Path path;
  private final FaultyFiles files = new FaultyFiles();

  @BeforeEach
  void buildTheOldIndex() throws IOException {
    path = Evens.build(folder.resolve("index"), 7);
  }

  @Test
  void rootKeepsTheOwnerAndTheGroup() throws IOException {
    assumeTrue(Files.getAttribute(path, "unix:uid").equals(0), "only root can give a file away");
    Files.setAttribute(path, "unix:uid", 4321);
    Files.setAttribute(path, "unix:gid", 8765);
    chmod("rw-r-----");
    Evens.build(path, 8);
    assertThat(Files.readAttributes(path, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 4321, "gid", 8765));
    assertThat(modeOf(path)).isEqualTo("rw-r-----");
  }

  @Test
  void onlyItsOwnerCanReadTheReplacementOfAPrivateIndexWhileItIsWritten() throws IOException {
    chmod("r--r-----");
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      assertThat(modeOf(draft())).isEqualTo("rw-------");
      builder.finish();
    }
    assertThat(modeOf(path)).isEqualTo("r--r-----");
  }

  @Test
  void aFirstIndexHasTheModeOfAnyNewFile() throws IOException {
    assertThat(modeOf(path)).isEqualTo(modeOf(Files.createFile(folder.resolve("plain"))));
  }

  @Test
  void theModeSurvivesIfTheOldIndexIsDeletedDuringTheBuild() throws IOException {
    chmod("rw-r-----");
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      Files.delete(path);
      builder.finish();
    }
    assertThat(modeOf(path)).isEqualTo("rw-r-----");
  }

  @Test
  void whereChmodAndChownAreRefusedARebuildStillLeavesAReadableIndex() throws IOException {
    String mode = modeOf(path);
    files.fault =
        (operation, file) -> {
          if (operation.startsWith("set")) {
            throw new FileSystemException(file.toString(), null, "Operation not permitted");
          }
        };
    Evens.build(files.wrap(path), 8);
    assertThat(sizeOf(path)).isEqualTo(8);
    assertThat(modeOf(path)).isEqualTo(mode);
    assertThat(Evens.filesIn(folder)).containsExactly(path);
  }

  @Test
  void aFolderThatCannotBeSyncedDoesNotFailABuildThatHasReplacedTheIndex() throws IOException {
    Evens.build(files.wrap(path), 8);
    assertThat(sizeOf(path)).isEqualTo(8);
  }

  @Test
  void aChainOfLinksStaysAndItsTargetIsReplaced() throws IOException {
    Path links = Files.createDirectory(folder.resolve("links"));
    Path near = Files.createSymbolicLink(links.resolve("near"), Path.of("../index"));
    Path far = Files.createSymbolicLink(links.resolve("far"), near);
    try (IndexBuilder builder = IndexBuilder.create(far)) {
      assertThat(Evens.filesIn(links)).containsExactlyInAnyOrder(near, far);
      builder.add(1);
      builder.finish();
    }
    assertThat(far).isSymbolicLink();
    assertThat(near).isSymbolicLink();
    assertThat(sizeOf(path)).isOne();
  }

  @Test
  void aLinkToNothingYetGetsItsTarget() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("new"));
    Evens.build(link, 8);
    assertThat(link).isSymbolicLink();
    assertThat(sizeOf(folder.resolve("new"))).isEqualTo(8);
  }

  @Test
  void aLinkThatLeadsToNoRegularFileIsRefused() throws IOException {
    Map<String, String> causes =
        Map.of("link", "cannot be followed", ".", "a folder", "no/x", "folder does not exist");
    for (Map.Entry<String, String> cause : causes.entrySet()) {
      Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(cause.getKey()));
      assertThatIOException()
          .isThrownBy(() -> Evens.build(link, 8))
          .withMessageStartingWith(link.toString())
          .withMessageContaining(cause.getValue());
      assertThat(link).isSymbolicLink();
      Files.delete(link);
    }
  }

  /** Where locks are local to each host, another host's live draft is not locked on this one. */
  @Test
  void anotherHostsUnlockedDraftIsDeletedOnlyAfterAWeek() throws IOException {
    String name;
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      name = draft().getFileName().toString();
      builder.finish();
    }
    String otherHost = name.replaceFirst("-[0-9a-f]{8}", "-00000000");
    Files.writeString(folder.resolve(name), "this host's, and dead");
    Path foreign = Files.writeString(folder.resolve(otherHost), "another's, and live");
    Files.setLastModifiedTime(foreign, FileTime.from(Instant.now().minus(Duration.ofDays(6))));
    Evens.build(path, 8);
    assertThat(Evens.filesIn(folder)).containsExactlyInAnyOrder(path, foreign);

    Files.setLastModifiedTime(foreign, FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    Evens.build(path, 8);
    assertThat(Evens.filesIn(folder)).containsExactly(path);
  }

  private Path draft() throws IOException {
    List<Path> others = Evens.filesIn(folder).stream().filter(file -> !file.equals(path)).toList();
    assertThat(others).hasSize(1);
    return others.get(0);
  }

  private void chmod(String mode) throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  private static String modeOf(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private static long sizeOf(Path file) throws IOException {
    try (Index index = Index.open(file)) {
      return index.size();
    }
  }
}
