package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Profile;
import io.minwep.SortedIndex;
import io.minwep.Value;
import io.minwep.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The compact profile gives the same bytes as in the release that wrote the kept files. In the
 * others, a later release may choose another guide.
 */
class KeptBytesTest {
  @TempDir(factory = MemoryFolder.class)
  Path folder;

  static List<Path> compactFiles() throws IOException {
    return keptFiles(true);
  }

  static List<Path> otherFiles() throws IOException {
    return keptFiles(false);
  }

  @ParameterizedTest
  @MethodSource("compactFiles")
  void rebuildingACompactFileGivesItsBytes(Path kept) throws IOException {
    assertThat(rebuild(kept, "rebuilt")).hasSameBinaryContentAs(kept);
  }

  @ParameterizedTest
  @MethodSource("otherFiles")
  void rebuildingAnyOtherGivesItsRowsAndAlwaysTheSameBytes(Path kept) throws IOException {
    Path rebuilt = rebuild(kept, "rebuilt");
    assertThat(contents(rebuilt)).isEqualTo(contents(kept));
    assertThat(rebuild(kept, "again")).hasSameBinaryContentAs(rebuilt);
  }

  private static List<Path> keptFiles(boolean compact) throws IOException {
    List<Path> chosen = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("../index-core/src/test/resources"), 2)) {
      for (Path file : files.filter(it -> it.toString().endsWith(".mwep")).sorted().toList()) {
        if ((profileOf(file) == Profile.COMPACT) == compact) {
          chosen.add(file);
        }
      }
    }
    return chosen;
  }

  private static Profile profileOf(Path file) throws IOException {
    try (SortedIndex index = SortedIndex.openAny(file, IndexOptions.defaults())) {
      return index.profile();
    }
  }

  private Path rebuild(Path kept, String name) throws IOException {
    BuildOptions options =
        BuildOptions.defaults().withProfile(profileOf(kept)).withDuplicates(Duplicates.KEEP);
    IndexMerger.union(List.of(kept), folder.resolve(name), options);
    return folder.resolve(name);
  }

  /** Returns what the index says of itself, then each row and the rank that a search gives it. */
  private static List<Object> contents(Path file) throws IOException {
    List<Object> contents = new ArrayList<>();
    try (SortedIndex any =
        SortedIndex.openAny(file, IndexOptions.defaults().withVerification(true))) {
      contents.add(
          List.of(any.keyType(), any.valueType(), any.hasRanges(), any.profile(), any.metadata()));
      for (long rank = 0; rank < any.size(); rank++) {
        if (any instanceof Index index) {
          long key = index.keyAt(rank);
          contents.add(List.of(key, index.endAt(rank), index.indexOf(key)));
        } else {
          BytesIndex index = (BytesIndex) any;
          byte[] key = index.keyAt(rank);
          contents.add(List.of(Value.of(key), Value.of(index.endAt(rank)), index.indexOf(key)));
        }
        if (any.valueType() != ValueType.NONE) {
          contents.add(any.valueAt(rank));
        }
      }
    }
    return contents;
  }
}
