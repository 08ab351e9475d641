package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.Keys.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The least budget makes dozens of runs, which take more than one pass to merge. */
class SortingTest {
  private static final BuildOptions TIGHT =
      BuildOptions.defaults().withSorting(true).withSortMemory(1 << 20);

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32"})
  void shuffledIntegersGiveTheSameFileAsSortedOnes(KeyType type) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {6, 5000, 600_000}) {
      long[] sorted = Keys.of(type, Shape.CLUSTERED, n, n);
      Arrays.fill(sorted, 0, 2, Keys.least(type));
      Arrays.fill(sorted, n - 3, n, Keys.greatest(type));
      for (Duplicates rule : List.of(Duplicates.COLLAPSE, Duplicates.KEEP)) {
        long[] keys = sorted.clone();
        int inOrder = rule == Duplicates.KEEP ? n / 3 : 0;
        for (int i = n - 1; i > inOrder; i--) {
          int other = random.nextInt(inOrder, i);
          long key = keys[i];
          keys[i] = keys[other];
          keys[other] = key;
        }
        BuildOptions options =
            TIGHT.withKeyType(type).withDuplicates(rule).withExpectedKeys(inOrder * 3L);
        assertThat(Keys.build(folder.resolve("shuffled"), options, keys))
            .hasSameBinaryContentAs(
                Keys.build(folder.resolve("sorted"), options.withSorting(false), sorted));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "LAST", "KEEP"})
  void equalKeysKeepTheOrderInWhichTheyCame(Duplicates rule) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Map.Entry<byte[], Value>> rows = new ArrayList<>();
    ByteKeySets.AWKWARD.draw(9000, 1).forEach(key -> rows.add(Map.entry(key, Value.of("early"))));
    for (int i = 0; i < 60_000; i++) {
      String value = i % 20_000 == 0 ? "long".repeat(50_000) : "v" + i;
      rows.add(Map.entry(ByteKeySets.AWKWARD.next(random), Value.of(value)));
    }
    BuildOptions options =
        TIGHT.withKeyType(KeyType.HEX).withValueType(ValueType.TEXT).withDuplicates(rule);
    Path shuffled = build("shuffled", options, rows);
    rows.sort(Comparator.comparing(Map.Entry::getKey, Arrays::compareUnsigned));
    assertThat(Files.mismatch(shuffled, build("sorted", options.withSorting(false), rows)))
        .isEqualTo(-1);
  }

  @Test
  void aForbiddenDuplicateIsTracedThroughTheSort() {
    BuildOptions options = TIGHT.withDuplicates(Duplicates.FAIL);
    assertThat(
            assertThrows(
                RejectedKeyException.class,
                () -> Keys.build(folder.resolve("index"), options, 5, 9, 1, 5)))
        .hasMessageContaining("key 4 repeats a key: 5 (the other is key 1)");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aTempFolderThatFailsIsNamedAndNothingIsLeft() throws IOException {
    Path temp = folder.resolve("temp");
    BuildOptions options = TIGHT.withTempFolder(temp);
    assertThatIOException()
        .isThrownBy(() -> Keys.build(folder.resolve("index"), options, 1))
        .withMessageStartingWith(temp + ": ");
    Files.createDirectory(temp);
    long[] keys = new SplittableRandom(1).longs(200_000).toArray();
    try (IndexBuilder builder = IndexBuilder.create(folder.resolve("index"), options)) {
      Files.delete(temp);
      assertThatIOException()
          .isThrownBy(
              () -> {
                builder.add(keys, 0, keys.length);
                builder.finish();
              })
          .withMessageContaining("a temporary file in " + temp);
      assertThrows(IllegalStateException.class, builder::finish);
    }
    assertThat(folder).isEmptyDirectory();
  }

  private Path build(String name, BuildOptions options, List<Map.Entry<byte[], Value>> rows)
      throws IOException {
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(folder.resolve(name), options)) {
      for (Map.Entry<byte[], Value> row : rows) {
        builder.add(row.getKey(), row.getValue());
      }
      builder.finish();
    }
    return folder.resolve(name);
  }
}
