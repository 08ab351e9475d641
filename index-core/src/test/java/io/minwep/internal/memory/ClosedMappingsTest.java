package io.minwep.internal.memory;

import static io.minwep.internal.memory.ClosedMappings.MAX_DELETED;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.memory.ClosedMappings.Mapping;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated // One test sets a system property.
class ClosedMappingsTest {
  private static final long GIB = 1L << 30;

  @TempDir Path folder;

  private int collections;
  private final ClosedMappings closed = new ClosedMappings(() -> collections++, path -> 100 * GIB);

  /** Stands for a mapping that the collector has not yet found. */
  private final Reference<?> mapped = new WeakReference<>(this);

  @Test
  void smallDeletedFilesAskForACollectionOnceInSoMany() throws IOException {
    closeDeleted(MAX_DELETED, 1);
    assertThat(collections).isZero();

    closeDeleted(2 * MAX_DELETED + 1, 1);
    assertThat(collections).isEqualTo(3);
  }

  @Test
  void largeOnesAskWhenTheyHoldAQuarterOfTheFreeSpace() throws IOException {
    closeDeleted(25, GIB);
    assertThat(collections).isZero();

    closeDeleted(1, GIB);
    assertThat(collections).isOne();
  }

  @Test
  void aFileSystemThatNoLongerAnswersFailsNoClose() throws IOException {
    ClosedMappings real = new ClosedMappings(() -> collections++, ClosedMappings::freeSpaceBeside);
    ClosedMappings.Mapping mapping;
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("z.zip"), Map.of("create", true))) {
      mapping = new ClosedMappings.Mapping(mapped, GIB, Files.createFile(zip.getPath("index")));
    }

    real.add(List.of(mapping));
    real.add(List.of(mapping));

    assertThat(collections).isZero();
  }

  @Test
  void aServiceCanTurnCollectionsOff() throws IOException {
    System.setProperty("minwep.explicitGc", "false");
    try {
      closeDeleted(100, GIB);
      closed.collectAndWait();
    } finally {
      System.clearProperty("minwep.explicitGc");
    }

    assertThat(collections).isZero();
  }

  @Test
  void filesThatStillExistAskMuchLater() throws IOException {
    checkAsksLate(Files.createFile(folder.resolve("index")));
  }

  @Test
  void withNoFileKeysAnUnchangedFileStillExistsAndAChangedOneDoesNot() throws IOException {
    try (FileSystem keyless =
        FileSystems.newFileSystem(folder.resolve("zip"), Map.of("create", true))) {
      Path path = Files.createFile(keyless.getPath("index"));
      assertThat(Files.readAttributes(path, BasicFileAttributes.class).fileKey()).isNull();
      checkAsksLate(path);

      closed.add(List.of(new Mapping(mapped, 50 * GIB, path)));
      Files.write(path, new byte[1]);
      closed.add(List.of(new Mapping(mapped, 1, path)));
      assertThat(collections).isEqualTo(2);
    }
  }

  private void checkAsksLate(Path path) {
    for (int i = 0; i < ClosedMappings.MAX_WAITING; i++) {
      closed.add(List.of(new Mapping(mapped, 1, path)));
    }
    assertThat(collections).isZero();

    closed.add(List.of(new Mapping(mapped, 1, path)));
    assertThat(collections).isOne();
  }

  private void closeDeleted(int count, long bytes) throws IOException {
    for (int i = 0; i < count; i++) {
      Path path = Files.createFile(folder.resolve("index"));
      Mapping mapping = new Mapping(mapped, bytes, path);
      Files.delete(path);
      closed.add(List.of(mapping));
    }
  }
}
