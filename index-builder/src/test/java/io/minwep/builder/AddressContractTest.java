package io.minwep.builder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.BytesIndex;
import io.minwep.KeyType;
import io.minwep.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** IP addresses and their ranges against a sorted set, crowded at the edges of their heads. */
@Tag("kernel")
@Execution(ExecutionMode.CONCURRENT)
class AddressContractTest {
  private static final long MAPPED = 0xffffL << 32;
  private static final long[] HIGH_EDGES = {
    0, 0, 0, 1, 1L << 32, 0x20010db8L << 32, Long.MIN_VALUE, -1
  };
  private static final long[] LOW_EDGES = {0, MAPPED, MAPPED + (1L << 32), Long.MIN_VALUE};

  private final SplittableRandom random = new SplittableRandom(1);

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @EnumSource
  void singleAddressesAgree(Profile profile) throws IOException {
    for (int n : new int[] {0, 1, 20, 3000}) {
      check(profile, draw(n), false);
    }
  }

  @ParameterizedTest
  @EnumSource
  void rangesAgree(Profile profile) throws IOException {
    for (int n : new int[] {0, 2, 20, 3000}) {
      check(profile, draw(n), true);
    }
  }

  /** With ranges, the addresses are taken two by two as starts and ends. */
  private void check(Profile profile, List<byte[]> addresses, boolean ranges) throws IOException {
    int step = ranges ? 2 : 1;
    TreeMap<byte[], Integer> ranks = new TreeMap<>(Arrays::compareUnsigned);
    BuildOptions options =
        BuildOptions.defaults().withKeyType(KeyType.IP).withProfile(profile).withRanges(ranges);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(folder.resolve("i"), options)) {
      for (int i = 0; i < addresses.size(); i += step) {
        ranks.put(addresses.get(i), i / step);
        if (ranges) {
          builder.addRange(addresses.get(i), addresses.get(i + 1));
        } else {
          builder.add(addresses.get(i));
        }
      }
      builder.finish();
    }
    List<byte[]> queries = new ArrayList<>(addresses);
    queries.addAll(draw(2000));
    queries.addAll(
        queries.stream()
            .filter(AddressContractTest::isIpv4)
            .map(key -> Arrays.copyOfRange(key, 12, 16))
            .toList());
    try (BytesIndex index = BytesIndex.open(folder.resolve("i"))) {
      for (int rank = 0; rank < ranks.size(); rank++) {
        assertArrayEquals(addresses.get(rank * step), index.keyAt(rank));
        assertArrayEquals(addresses.get(rank * step + step - 1), index.endAt(rank));
      }
      boolean[] found = new boolean[queries.size()];
      index.contains(queries.toArray(byte[][]::new), found);
      for (int i = 0; i < found.length; i++) {
        byte[] query = queries.get(i);
        byte[] wide =
            query.length == 16
                ? query
                : address(0, MAPPED | Integer.toUnsignedLong(ByteBuffer.wrap(query).getInt()));
        int floor = ranks.floorKey(wide) == null ? -1 : ranks.floorEntry(wide).getValue();
        boolean held =
            floor >= 0 && Arrays.compareUnsigned(wide, addresses.get(floor * step + step - 1)) <= 0;
        assertEquals(held ? floor : -1, index.indexOf(query));
        assertEquals(held ? floor : -1, index.indexOf(ByteBuffer.wrap(query)));
        assertEquals(held, found[i]);
        assertEquals(floor, index.floorIndex(query));
        assertEquals(floor + (ranks.containsKey(wide) ? 0 : 1), index.rank(query));
        if (i % 50 == 0) {
          byte[] prefix = Arrays.copyOf(wide, random.nextInt(17));
          assertEquals(
              ranks.keySet().stream()
                  .filter(key -> Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length))
                  .count(),
              index.ranksWithPrefix(prefix).count());
        }
      }
    }
  }

  /** Returns distinct addresses in order: IPv4, the starts of IPv6 networks, and edge cases. */
  private List<byte[]> draw(int count) {
    NavigableSet<byte[]> addresses = new TreeSet<>(Arrays::compareUnsigned);
    while (addresses.size() < count) {
      long high = HIGH_EDGES[random.nextInt(HIGH_EDGES.length)];
      addresses.add(
          switch (random.nextInt(3)) {
            case 0 -> address(0, MAPPED + (random.nextLong(9000) << 19 & 0xffffffffL));
            case 1 -> address(high + random.nextInt(-300, 300), 0);
            default ->
                address(
                    high, LOW_EDGES[random.nextInt(LOW_EDGES.length)] + random.nextInt(-40, 40));
          });
    }
    return List.copyOf(addresses);
  }

  private static boolean isIpv4(byte[] address) {
    return Arrays.equals(address, 0, 12, address(0, MAPPED), 0, 12);
  }

  private static byte[] address(long high, long low) {
    return ByteBuffer.allocate(16).putLong(high).putLong(low).array();
  }
}
