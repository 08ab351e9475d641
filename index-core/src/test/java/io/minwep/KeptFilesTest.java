package io.minwep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote must open, whole, in every later release. */
@Tag("kernel")
class KeptFilesTest {
  static List<Specimen> specimens() {
    return Specimen.ALL;
  }

  @ParameterizedTest
  @MethodSource("specimens")
  void holdsEveryRow(Specimen specimen) throws IOException {
    IndexOptions verified = IndexOptions.defaults().withVerification(true);
    try (SortedIndex index = SortedIndex.openAny(specimen.path(), verified)) {
      assertThat(index.keyType()).isEqualTo(specimen.type());
      assertThat(index.profile()).isEqualTo(specimen.profile());
      assertThat(index.size()).isEqualTo(specimen.rows());
      for (int row = 0, first = 0; row < specimen.rows(); row++) {
        first = Arrays.equals(specimen.first(row), specimen.first(first)) ? first : row;
        assertThat(keyAt(index, row)).isEqualTo(specimen.first(row));
        assertThat(endAt(index, row)).isEqualTo(specimen.last(row));
        assertThat(indexOf(index, specimen.last(row))).isEqualTo(first);
        assertThat(contains(index, specimen.first(row))).isTrue();
        if (specimen.value() != null) {
          assertThat(index.valueAt(row)).isEqualTo(specimen.value().apply(row));
          assertCopiesValue(index, row, specimen.value().apply(row).asBytes());
        }
      }
    }
  }

  @Test
  void shardedFoldersHoldEveryRow() throws IOException {
    IndexOptions verified = IndexOptions.defaults().withVerification(true);
    try (Index integers = Index.open(KeptFiles.FORMAT_1.resolve("shards-i32"), verified);
        BytesIndex words = BytesIndex.open(KeptFiles.FORMAT_1.resolve("shards-string"), verified)) {
      assertThat(List.of(integers, words)).allMatch(it -> it.size() == 60 && it.shardCount() == 3);
      for (int row = 0; row < 60; row++) {
        String word = "\u00e9 " + (100 + row);
        assertThat(integers.keyAt(row)).isEqualTo(row * 10 - 300);
        assertThat(integers.get(row * 10 - 300)).contains(Value.of(row));
        assertThat(words.keyTextAt(row)).isEqualTo(word);
        assertThat(words.get(word)).contains(Value.of("row " + row));
        assertCopiesValue(words, row, ("row " + row).getBytes(UTF_8));
      }
    }
  }

  @Test
  void aFileAndAFolderHoldTheirMetadata() throws IOException {
    IndexOptions verified = IndexOptions.defaults().withVerification(true);
    for (String name : List.of("metadata.mwep", "shards-metadata")) {
      try (Index index = Index.open(KeptFiles.FORMAT_1.resolve(name), verified)) {
        assertThat(index.keys()).containsExactly(10L, 20L, 30L);
        assertThat(index.metadata())
            .containsExactly(
                Map.entry("Note", "a=b \u00e9\n"),
                Map.entry("date", "2026-01-31"),
                Map.entry("empty", ""));
      }
    }
  }

  @Test
  void theSpecimensAreOfEveryKind() throws Exception {
    Set<String> kinds = new HashSet<>();
    for (Specimen specimen : Specimen.ALL) {
      try (IndexFile file = new IndexFile(specimen.path())) {
        kinds.add(file.header().encoding().toString());
        for (Section section : file.header().sections()) {
          kinds.addAll(List.of(section.name(), section.name() + section.parameter()));
        }
      }
    }
    assertThat(kinds)
        .contains("i64", "u64", "i32", "u32", "ipv4", "string", "hex", "uuid", "ip")
        .contains("tree", "guide", "tails3", "tails20", "nodes0", "nodes1", "nodes2", "ends")
        .contains("spline", "window0", "window256", "bitmap", "hash4", "hash8")
        .contains("cuckoo0", "cuckoo1")
        .contains("pages", "page-table1", "page-table2", "page-table4", "page-table258", "adjacent")
        .contains("addresses1", "addresses2", "addresses3")
        .contains("values1", "values2", "values3", "values4", "values5", "values6");
  }

  @ParameterizedTest
  @EnumSource
  void eachProfileHasSpecimensOfIntegersAndOfBytes(Profile profile) {
    assertThat(Specimen.ALL)
        .filteredOn(specimen -> specimen.profile() == profile && specimen.value() != null)
        .anyMatch(specimen -> specimen.type().isBytes())
        .anyMatch(specimen -> !specimen.type().isBytes() && specimen.end() != null);
  }

  private static void assertCopiesValue(SortedIndex index, long rank, byte[] expected) {
    byte[] room = new byte[2 + expected.length];
    if (expected.length > 0) {
      assertThat(index.copyValueAt(rank, room, 3)).isEqualTo(expected.length);
      assertThat(room).as("it did not fit").containsOnly(0);
    }
    assertThat(index.copyValueAt(rank, room, 2)).isEqualTo(expected.length);
    assertThat(Arrays.copyOfRange(room, 2, room.length)).isEqualTo(expected);
  }

  private static byte[] keyAt(SortedIndex any, long rank) {
    return any instanceof Index index
        ? encoding(index).toBytes(index.keyAt(rank))
        : ((BytesIndex) any).keyAt(rank);
  }

  private static byte[] endAt(SortedIndex any, long rank) {
    return any instanceof Index index
        ? encoding(index).toBytes(index.endAt(rank))
        : ((BytesIndex) any).endAt(rank);
  }

  private static long indexOf(SortedIndex any, byte[] key) {
    return any instanceof Index index
        ? index.indexOf(encoding(index).fromBytes(key))
        : ((BytesIndex) any).indexOf(key);
  }

  private static boolean contains(SortedIndex any, byte[] key) {
    return any instanceof Index index
        ? index.contains(encoding(index).fromBytes(key))
        : ((BytesIndex) any).contains(key);
  }

  private static KeyEncoding encoding(Index index) {
    return KeyEncoding.of(index.keyType());
  }
}
