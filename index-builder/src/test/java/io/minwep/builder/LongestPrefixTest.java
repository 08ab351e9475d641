package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.BytesIndex;
import io.minwep.KeyType;
import io.minwep.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LongestPrefixTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(ByteKeySets.class)
  void aFileAndAFolderAgreeWithAScanOfAllKeys(ByteKeySets set) throws Exception {
    List<byte[]> drawn = set.draw(300, 1);
    Profile profile = List.of(Profile.values()).get(set.name().length() % Profile.values().length);
    check(ByteKeySets.build(folder.resolve("index"), profile, drawn), drawn, set);
    // Without the empty key, which is a prefix of all.
    List<byte[]> keys = drawn.stream().filter(key -> key.length > 0).toList();
    ShardFolders.publish(folder, KeyType.HEX, keys, 3);
    check(folder, keys, set);
  }

  @Test
  void textAndAddressesHaveTheirOwnForms() throws IOException {
    Path path = folder.resolve("index");
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path)) {
      for (String route : List.of("/a", "/a/b", "/a/b/c/d", "/b")) {
        builder.add(route);
      }
      builder.finish();
    }
    try (BytesIndex index = BytesIndex.open(path)) {
      assertThat(
              Stream.of("/a/b/c/e", "/a/c", "/a/b", "/", "", "/c").map(index::longestPrefixIndex))
          .containsExactly(1L, 0L, 1L, -1L, -1L, -1L);
      assertThat(index.longestPrefixIndex("/b" + "x".repeat(70_000))).isEqualTo(3);
    }
    BuildOptions networks = BuildOptions.defaults().withKeyType(KeyType.IP).withRanges(true);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, networks)) {
      builder.addNetwork("10.0.0.0/8");
      builder.finish();
    }
    try (BytesIndex index = BytesIndex.open(path)) {
      assertThat(index.longestPrefixIndex("10.1.2.3")).isZero();
      assertThat(index.longestPrefixIndex(ByteBuffer.wrap(new byte[] {10, 1, 2, 3}))).isZero();
      assertThat(index.longestPrefixIndex(new byte[] {11, 1, 2, 3})).isEqualTo(-1);
    }
  }

  private static void check(Path path, List<byte[]> keys, ByteKeySets set) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    try (BytesIndex index = BytesIndex.open(path)) {
      for (int round = 0; round < 200; round++) {
        byte[] start = round % 4 == 0 ? set.next(random) : keys.get(random.nextInt(keys.size()));
        byte[] key = Arrays.copyOf(start, Math.max(start.length + random.nextInt(-2, 4), 0));
        if (key.length > 0 && random.nextBoolean()) {
          key[key.length - 1] = (byte) random.nextInt();
        }
        long expected = scan(keys, key);
        assertEquals(expected, index.longestPrefixIndex(key));
        assertEquals(expected, index.longestPrefixIndex(ByteBuffer.wrap(key)));
      }
    }
  }

  private static int scan(List<byte[]> keys, byte[] key) {
    int best = -1;
    for (int rank = 0; rank < keys.size(); rank++) {
      int length = keys.get(rank).length;
      if (length <= key.length
          && Arrays.equals(keys.get(rank), 0, length, key, 0, length)
          && (best < 0 || length > keys.get(best).length)) {
        best = rank;
      }
    }
    return best;
  }
}
