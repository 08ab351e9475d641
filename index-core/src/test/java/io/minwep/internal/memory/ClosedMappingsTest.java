package io.minwep.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.memory.ClosedMappings.Mapping;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosedMappingsTest {
  @TempDir Path folder;

  private int collections;
  private final ClosedMappings closed = new ClosedMappings(() -> collections++);

  /** Stands for a mapping that the collector has not yet found. */
  private final ByteBuffer buffer = ByteBuffer.allocate(1);

  @Test
  void deletedFilesAskForACollectionOnceInSoMany() throws IOException {
    for (int i = 0; i <= 10 * ClosedMappings.MAX_DELETED; i++) {
      Path path = Files.createFile(folder.resolve("index"));
      Mapping mapping = new Mapping(buffer, path);
      Files.delete(path);
      closed.add(List.of(mapping));
    }
    assertThat(collections).isEqualTo(10);
  }

  @Test
  void filesThatStillExistAskMuchLater() throws IOException {
    Path path = Files.createFile(folder.resolve("index"));
    for (int i = 0; i < ClosedMappings.MAX_WAITING; i++) {
      closed.add(List.of(new Mapping(buffer, path)));
    }
    assertThat(collections).isZero();
    closed.add(List.of(new Mapping(buffer, path)));
    assertThat(collections).isOne();
  }
}
