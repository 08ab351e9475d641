package io.minwep.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Regions against a byte array. Small chunks give buffers many boundaries. */
class RegionTest {
  private static final int CHUNK_BITS = 13;

  @TempDir Path folder;

  static Stream<Arguments> scopesAndLengths() {
    return IntStream.of(0, 1, 12_287, 12_288, 16_384, 16_385, 20_481, 41_000)
        .boxed()
        .flatMap(
            length ->
                Stream.of(
                        new BufferScope(CHUNK_BITS, new ClosedMappings(() -> {}, path -> 0)),
                        Platform.CURRENT.newScope())
                    .map(scope -> Arguments.of(scope, length)));
  }

  @ParameterizedTest
  @MethodSource("scopesAndLengths")
  void mappingsCopiesAndSlicesReadAlikeAtEveryOffset(MemoryScope scope, int length)
      throws IOException {
    byte[] bytes = new byte[length];
    SplittableRandom random = new SplittableRandom(length);
    random.nextBytes(bytes);
    Path path = Files.write(folder.resolve("bytes"), bytes);
    try (FileChannel channel = FileChannel.open(path)) {
      Region mapped = scope.map(channel, path, length);
      Region copy = scope.allocate(length);
      copy.copyFrom(mapped);
      for (Region region : List.of(mapped, copy)) {
        check(region, bytes);
        for (int i = 0; i < 5; i++) {
          int from = random.nextInt(length + 1);
          int to = random.nextInt(from, length + 1);
          check(region.slice(from).slice(0, to - from), Arrays.copyOfRange(bytes, from, to));
        }
      }
    }
  }

  @Test
  void aSparseFileOfFiveGibibytesIsReadAcrossEveryChunk() throws IOException {
    Path path = folder.resolve("sparse");
    long length = 5L << 30;
    try (MemoryScope scope = Platform.CURRENT.newScope();
        FileChannel channel =
            FileChannel.open(
                path,
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SPARSE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
      long[] offsets = {(1L << 30) - 3, (2L << 30) - 1, (3L << 30) - 7, (4L << 30) - 4, length - 8};
      for (long offset : offsets) {
        channel.write(ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putLong(0, ~offset), offset);
      }
      Region region = scope.map(channel, path, length);
      ArrayReader longs = Platform.CURRENT.arrayReader(30, Long.BYTES);
      for (long offset : offsets) {
        assertEquals(~offset, region.getLong(offset));
        assertEquals(~offset, region.slice(4099).getLong(offset - 4099));
        assertEquals(~offset, longs.getLong(region, offset - 29 * 8, 29));
      }
      assertThrows(IndexOutOfBoundsException.class, () -> region.getLong(length - 7));
    }
  }

  private static void check(Region region, byte[] bytes) {
    ByteBuffer expected = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    assertThat(region.length()).isEqualTo(bytes.length);
    assertThat(region.getBytes(0, bytes.length)).isEqualTo(bytes);
    for (int at = 0; at + Long.BYTES <= bytes.length; at++) {
      assertEquals(expected.getLong(at), region.getLong(at));
      assertEquals(expected.getInt(at + 4), region.getInt(at + 4L));
      assertEquals(expected.getShort(at + 6), region.getShort(at + 6L));
    }
    for (long outside :
        new long[] {-1, bytes.length - 7L, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE}) {
      assertThrows(IndexOutOfBoundsException.class, () -> region.getLong(outside));
      assertThrows(IndexOutOfBoundsException.class, () -> region.slice(outside, 8));
    }
  }
}
