package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.BytesIndex;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import io.minwep.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every lookup against a {@code TreeMap}. The build runs this once for each kernel. */
@Tag("kernel")
@Execution(ExecutionMode.CONCURRENT)
class BytesIndexContractTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void agreesAroundEveryLevelOfNodes(ByteKeySets shape) throws IOException {
    for (int n : new int[] {0, 1, 2, 31, 32, 33, 65, 1023, 1024, 1025, 1057, 32_769}) {
      List<byte[]> keys = shape.draw(shape == ByteKeySets.DEEP ? Math.min(n, 3000) : n, n);
      Profile varying =
          List.of(Profile.values()).get((n + shape.name().length()) % Profile.values().length);
      check(keys, varying, Placement.MAPPED);
      if (n > 30_000) {
        check(keys, Profile.FAST, Placement.MAPPED);
      } else if (n == 1057) {
        check(keys, Profile.PACKED, Placement.MAPPED);
      }
    }
  }

  @Test
  void equalKeysMaySpanManyNodes() throws IOException {
    for (int length : new int[] {0, 3, 8, 20}) {
      List<byte[]> keys = new ArrayList<>(Collections.nCopies(1100, new byte[length]));
      check(keys, Profile.FAST, Placement.MAPPED);
      keys.addAll(ByteKeySets.AWKWARD.draw(100, length));
      keys.sort(Arrays::compareUnsigned);
      check(keys, Profile.FAST, Placement.MAPPED);
      check(keys, Profile.PACKED, Placement.MAPPED);
    }
  }

  @Test
  void theLongestKeysDifferInTheirLastByte() throws IOException {
    List<byte[]> keys = new ArrayList<>();
    for (int i = 0; i < 70; i++) {
      keys.add(ByteBuffer.allocate(65_536).put(65_535, (byte) (3 * i)).array());
    }
    check(keys, Profile.FAST, Placement.MAPPED);
  }

  @ParameterizedTest
  @EnumSource
  void agreesInEveryPlacement(Placement placement) throws IOException {
    check(ByteKeySets.PATHS.draw(1500, 1), Profile.FAST, placement);
    check(ByteKeySets.HASHES.draw(1500, 1), Profile.FAST, placement);
  }

  private void check(List<byte[]> keys, Profile profile, Placement placement) throws IOException {
    TreeMap<byte[], Long> firstRanks = new TreeMap<>(Arrays::compareUnsigned);
    for (int rank = keys.size() - 1; rank >= 0; rank--) {
      firstRanks.put(keys.get(rank), (long) rank);
    }
    IndexOptions options = IndexOptions.defaults().withVerification(true).withPlacement(placement);
    try (BytesIndex index =
        BytesIndex.open(ByteKeySets.build(folder.resolve("i"), profile, keys), options)) {
      assertArrayEquals(keys.toArray(), index.keys().toArray());
      byte[][] queries = queries(keys);
      boolean[] found = new boolean[queries.length];
      long[] ranks = new long[queries.length];
      index.contains(queries, found);
      index.rank(queries, ranks);
      long[] indexes = new long[queries.length];
      index.indexOf(queries, indexes);
      for (int i = 0; i < queries.length; i++) {
        byte[] key = queries[i];
        long rank = rankOf(firstRanks.ceilingEntry(key), keys);
        assertEquals(rank, index.rank(key));
        assertEquals(rank, ranks[i]);
        assertEquals(firstRanks.containsKey(key), index.contains(ByteBuffer.wrap(key)));
        assertEquals(firstRanks.containsKey(key), found[i]);
        assertEquals(firstRanks.getOrDefault(key, -1L), index.indexOf(key));
        assertEquals(firstRanks.getOrDefault(key, -1L), indexes[i]);
        assertEquals(rank < keys.size() ? rank : -1, index.ceilingIndex(key));
        assertEquals(rankOf(firstRanks.higherEntry(key), keys) - 1, index.floorIndex(key));
        assertArrayEquals(firstRanks.floorKey(key), index.floorKey(key).orElse(null));
        assertArrayEquals(firstRanks.ceilingKey(key), index.ceilingKey(key).orElse(null));
      }
      for (int i = 0; i < queries.length; i += 1 + queries.length / 12) {
        byte[] prefix = queries[i];
        byte[] other = queries[queries.length - 1 - i];
        assertArrayEquals(
            keys.stream().filter(key -> startsWith(key, prefix)).toArray(),
            index.withPrefix(prefix).toArray());
        assertThat(index.range(prefix, other).count())
            .isEqualTo(Math.max(ranks[queries.length - 1 - i] - ranks[i], 0));
      }
    }
  }

  /** Stored keys, and their near misses: cut short, lengthened, and changed in one byte. */
  private static byte[][] queries(List<byte[]> keys) {
    SplittableRandom random = new SplittableRandom(keys.size());
    List<byte[]> queries = new ArrayList<>();
    queries.addAll(List.of(new byte[0], new byte[1], new byte[] {-1, -1}, new byte[70_000]));
    for (int rank = 0; rank < keys.size(); rank += 1 + random.nextInt(1 + keys.size() / 1500)) {
      byte[] key = keys.get(rank);
      byte[] changed = Arrays.copyOf(key, Math.max(key.length, 1));
      changed[random.nextInt(changed.length)] += (byte) (random.nextBoolean() ? 1 : -1);
      queries.add(key);
      queries.add(changed);
      queries.add(Arrays.copyOf(key, random.nextInt(key.length + 1)));
      queries.add(Arrays.copyOf(key, key.length + 1 + random.nextInt(2)));
    }
    return queries.toArray(byte[][]::new);
  }

  private static long rankOf(Map.Entry<byte[], Long> entry, List<byte[]> keys) {
    return entry == null ? keys.size() : entry.getValue();
  }

  private static boolean startsWith(byte[] key, byte[] prefix) {
    return key.length >= prefix.length
        && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length);
  }
}
