package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.minwep.Index;
import io.minwep.KeyType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinKeysTest {
  private static final BuildOptions THREE =
      BuildOptions.defaults().withMinKeys(3).withSorting(true);

  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void buildTheOldIndex() throws IOException {
    path = Keys.build(folder.resolve("index"), KeyType.I64, 8, 9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keysAreCountedAfterSortingHasDroppedDuplicates(boolean ranges) throws IOException {
    BuildOptions options = THREE.withRanges(ranges);
    assertThatIOException()
        .isThrownBy(() -> build(options, 2, 1, 2, 1))
        .withMessageStartingWith(path + ": the index would have 2 keys, and the minimum is 3");
    assertOnlyAnIndexOf(8, 9);
    build(options, 2, 1, 3);
    assertOnlyAnIndexOf(1, 2, 3);
  }

  @Test
  void anEmptyListOfByteKeysIsRefused() throws IOException {
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, THREE)) {
      assertThatIOException().isThrownBy(builder::finish).withMessageContaining("have 0 keys");
    }
    assertOnlyAnIndexOf(8, 9);
  }

  @Test
  void aMergeKeepsTheMinimumToo() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> IndexMerger.union(List.of(path, path), path, THREE))
        .withMessageContaining("have 2 keys");
    assertOnlyAnIndexOf(8, 9);
  }

  @Test
  void aNegativeMinimumIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> THREE.withMinKeys(-1));
  }

  private void build(BuildOptions options, long... keys) throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      builder.add(keys, 0, keys.length);
      builder.finish();
    }
  }

  private void assertOnlyAnIndexOf(long... keys) throws IOException {
    try (Index index = Index.open(path);
        Stream<Path> files = Files.list(folder)) {
      assertThat(index.keys().toArray()).containsExactly(keys);
      assertThat(files).containsExactly(path);
    }
  }
}
