package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.internal.format.Section;
import io.minwep.internal.store.IndexFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The oracle is an array of the range that holds each key. */
class AdjacentRangesTest {
  private static final int KEYS = 5000;

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @CsvSource({
    "BALANCED, 90, true",
    "PACKED, 90, true",
    "PACKED, 100, true",
    "PACKED, 20, false",
    "COMPACT, 90, false"
  })
  void rangesThatReachTheNextHoldTheirKeysAndGapsHoldNone(
      Profile profile, int percentAdjacent, boolean marked) throws Exception {
    BuildOptions options = BuildOptions.defaults().withProfile(profile).withRanges(true);
    Path numbers = folder.resolve("numbers");
    Path addresses = folder.resolve("addresses");
    long[] holders = new long[KEYS];
    Arrays.fill(holders, -1);
    SplittableRandom random = new SplittableRandom(1);
    try (IndexBuilder integers = IndexBuilder.create(numbers, options);
        BytesIndexBuilder bytes =
            BytesIndexBuilder.create(addresses, options.withKeyType(KeyType.IP))) {
      for (int first = 3, rank = 0; first < KEYS - 20; rank++) {
        int last = first + random.nextInt(9);
        integers.addRange(first, last);
        bytes.addRange(address(first), address(last));
        Arrays.fill(holders, first, last + 1, rank);
        first = last + (random.nextInt(100) < percentAdjacent ? 1 : 2);
      }
      integers.finish();
      bytes.finish();
    }

    try (Index integers = Index.open(numbers);
        BytesIndex bytes = BytesIndex.open(addresses)) {
      long[] batch = LongStream.range(0, KEYS).toArray();
      integers.indexOf(batch, batch);
      assertThat(batch).isEqualTo(holders);
      for (int key = 0; key < KEYS; key++) {
        assertEquals(holders[key], integers.indexOf(key));
        assertEquals(holders[key], bytes.indexOf(address(key)));
      }
    }
    for (Path path : new Path[] {numbers, addresses}) {
      try (IndexFile file = new IndexFile(path)) {
        assertEquals(marked, file.header().section(Section.ADJACENT).isPresent());
      }
    }
  }

  /** IPv4 and then IPv6, where a range that crosses from one /64 to the next needs a carry. */
  private static byte[] address(int key) {
    long low = key - 3L * KEYS / 4;
    return key < KEYS / 2
        ? ByteBuffer.allocate(4).putInt(key).array()
        : ByteBuffer.allocate(16).putLong((0x20010db8L << 32) + (low >> 63)).putLong(low).array();
  }
}
