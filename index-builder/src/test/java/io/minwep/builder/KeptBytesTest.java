package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same keys and options give the same bytes as in the release that wrote the kept files. */
class KeptBytesTest {
  @TempDir Path folder;

  static List<Path> keptFiles() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../index-core/src/test/resources/format-1"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("keptFiles")
  void rebuildingAKeptFileGivesItsBytes(Path kept) throws IOException {
    Path rebuilt = folder.resolve("rebuilt");
    try (SortedIndex index = SortedIndex.openAny(kept, IndexOptions.defaults())) {
      BuildOptions options = BuildOptions.defaults().withProfile(index.profile());
      IndexMerger.union(List.of(kept), rebuilt, options.withDuplicates(Duplicates.KEEP));
    }
    assertThat(rebuilt).hasSameBinaryContentAs(kept);
  }
}
