package io.minwep.builder;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.builder.Keys.Shape;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.layout.MinWep;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class IndexBuilderTest {
  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void nameTheIndex() {
    path = folder.resolve("ids.mwep");
  }

  @Test
  void writesACompleteTreeInExactlyTheMinWepOrder() throws IOException {
    for (int height = 1; height <= 20; height++) {
      int n = (1 << height) - 1;
      Keys.build(path, BuildOptions.defaults(), LongStream.rangeClosed(1, n).toArray());
      ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(path)).order(LITTLE_ENDIAN);
      assertThat(file.getLong(80)).as("length of the tree section").isEqualTo(8L * n);

      ByteBuffer expected = ByteBuffer.allocate(8 * n).order(LITTLE_ENDIAN);
      for (int rank = 0; rank < n; rank++) {
        long position = MinWep.position(height, MinWep.nodeOfRank(height, rank));
        expected.putLong(8 * ((int) position - 1), rank + 1L);
      }
      assertThat(file.slice(4096, 8 * n).mismatch(expected)).as("height " + height).isEqualTo(-1);
    }
  }

  @Test
  void compactAddsAtMostOnePercentFromAMillionKeys() throws IOException {
    for (KeyType type : List.of(KeyType.I64, KeyType.U32)) {
      for (int n : new int[] {1_000_000, 1 << 20, (1 << 20) + 1, 1_500_000, (1 << 21) + 1}) {
        Keys.build(path, type, Profile.COMPACT, Keys.of(type, Shape.SKEWED, n, n));
        assertThat(Files.size(path)).isLessThanOrEqualTo(101L * n * Keys.bits(type) / 800);
      }
    }
  }

  @Test
  void refusesAKeyOutOfOrderWithItsPositionAndBothKeysAndGoesOn() throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      RejectedKeyException refusal =
          assertThrows(
              RejectedKeyException.class, () -> builder.add(new long[] {1, 1, 9, 7, 20}, 0, 5));
      assertThat(refusal)
          .hasMessage(path + ": key 4 is out of order: 7 follows 9; sort the keys as i64");
      assertThat(refusal.position()).isEqualTo(4);
      assertThat(refusal.reason()).isEqualTo(Reason.OUT_OF_ORDER);
      builder.add(10);
      builder.finish();
    }
    assertThat(keysIn(path)).containsExactly(1, 9, 10);
  }

  @Test
  void refusesAKeyOutOfRange() {
    BuildOptions u32 = BuildOptions.defaults().withKeyType(KeyType.U32);
    for (long key : new long[] {1L << 32, -1, Long.MIN_VALUE, Long.MAX_VALUE}) {
      RejectedKeyException refusal =
          assertThrows(RejectedKeyException.class, () -> Keys.build(path, u32, 5, key));
      assertThat(refusal.reason()).isEqualTo(Reason.OUT_OF_RANGE);
      assertThat(refusal)
          .hasMessageContainingAll("key 2 ", key + " follows 5", "u32 holds 0 to 4294967295");
    }
  }

  @Test
  void collapsesKeepsOrRefusesEqualKeys() throws IOException {
    BuildOptions options = BuildOptions.defaults();
    assertThat(keysIn(Keys.build(path, options, 0, 0, 3, 3, 3))).containsExactly(0, 3);
    assertThat(keysIn(Keys.build(path, options.withDuplicates(Duplicates.KEEP), 0, 0, 3)))
        .containsExactly(0, 0, 3);
    assertThat(
            assertThrows(
                RejectedKeyException.class,
                () -> Keys.build(path, options.withDuplicates(Duplicates.FAIL), 0, 3, 3)))
        .hasMessageContaining("key 3 repeats the key before it: 3");
  }

  @Test
  void anAbandonedBuildLeavesTheOldIndexAndNothingElse() throws IOException {
    Keys.build(path, KeyType.I64, 1, 2);
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      builder.add(LongStream.range(0, 2_000_000).toArray(), 0, 2_000_000);
    }
    assertThat(keysIn(path)).containsExactly(1, 2);
    assertThat(files()).containsExactly(path);
  }

  @Test
  void aFailedWriteEndsTheBuild() throws IOException {
    Keys.build(path, KeyType.I64, 1, 2);
    BuildOptions options = BuildOptions.defaults().withExpectedKeys(1_000_000);
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      long[] keys = LongStream.range(0, 1_000_000).toArray();
      Thread.currentThread().interrupt();
      assertThatIOException().isThrownBy(() -> builder.add(keys, 0, keys.length));
      assertThat(Thread.interrupted()).isTrue();
      assertThatIllegalStateException().isThrownBy(builder::finish);
    }
    assertThat(keysIn(path)).containsExactly(1, 2);
    assertThat(files()).containsExactly(path);
  }

  @Test
  void removesADeadBuildsDraftAndSparesALiveOne() throws IOException {
    Files.writeString(folder.resolve(".minwep-0123456789abcdef.tmp"), "half an index");
    try (IndexBuilder slow =
        IndexBuilder.create(path, BuildOptions.defaults().withExpectedKeys(1_000_000))) {
      slow.add(LongStream.range(0, 1_000_000).toArray(), 0, 1_000_000);
      Keys.build(path, KeyType.I64, 1, 2);
      slow.finish();
    }
    assertThat(keysIn(path)).hasSize(1_000_000);
    assertThat(files()).containsExactly(path);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRebuildKeepsThePermissionsAndLeavesAnOpenIndexServing() throws IOException {
    Files.setPosixFilePermissions(
        Keys.build(path, KeyType.I64, 1, 2), PosixFilePermissions.fromString("rw-r-----"));
    try (Index old = Index.open(path)) {
      Keys.build(path, KeyType.I64, 3);
      assertThat(old.keys()).containsExactly(1L, 2L);
    }
    assertThat(keysIn(path)).containsExactly(3);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void refusesAnImpossibleTargetBeforeAnyWork() {
    assertThatIOException()
        .isThrownBy(() -> IndexBuilder.create(folder).close())
        .withMessage(folder + ": this is a folder; name a file for the index");
    Path nowhere = folder.resolve("missing/ids.mwep");
    assertThatIOException()
        .isThrownBy(() -> IndexBuilder.create(nowhere).close())
        .withMessage(nowhere + ": its folder does not exist; create that first");
  }

  @Test
  void aFinishedBuilderTakesNoMoreKeys() throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      builder.finish();
      assertThatIllegalStateException().isThrownBy(() -> builder.add(1));
    }
    assertThat(keysIn(path)).isEmpty();
  }

  private static long[] keysIn(Path path) throws IOException {
    try (Index index = Index.open(path)) {
      return index.keys().toArray();
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
