package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.BytesIndex;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.builder.Keys.Shape;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.search.integer.HashTable;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What each profile puts in a file, and how large that is. The contract tests check the answers.
 */
@Execution(ExecutionMode.CONCURRENT)
class ProfilesTest {
  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @CsvSource({
    "EVEN, spline",
    "DENSE, bitmap",
    "OUTLIERS, bitmap",
    "CLUSTERED, window",
    "SKEWED, window",
    "REPEATED, window"
  })
  void theDefaultProfileChoosesItsGuideFromTheKeys(Shape shape, String guide) throws Exception {
    Path path =
        Keys.build(
            folder.resolve("i"),
            BuildOptions.defaults().withDuplicates(Duplicates.KEEP),
            Keys.of(KeyType.I64, shape, 50_000, 1));
    assertThat(header(path).profile()).isEqualTo(Profile.BALANCED);
    assertThat(header(path).sections()).extracting(Section::name).containsExactly("tree", guide);
  }

  @ParameterizedTest
  @CsvSource({"I64, EVEN", "I64, SKEWED", "U32, EVEN", "U32, CLUSTERED", "U32, OUTLIERS"})
  void aMillionKeysStayWithinEachProfilesSize(KeyType type, Shape shape) throws IOException {
    long[] keys = Keys.of(type, shape, 1_000_000, 1);
    double bare = keys.length * (Keys.bits(type) / 8.0);
    Map<Profile, Double> limits =
        Map.of(
            Profile.BARE,
            1.003,
            Profile.COMPACT,
            1.01,
            Profile.BALANCED,
            1.125,
            Profile.FAST,
            2.4,
            Profile.PACKED,
            0.8);
    for (Profile profile : Profile.values()) {
      assertThat(Files.size(Keys.build(folder.resolve("i"), type, profile, keys)) / bare)
          .as("%s", profile)
          .isLessThanOrEqualTo(limits.get(profile));
    }
  }

  @Test
  void theHashTableOfByteKeysTakesAtMostEightBytesAKey() throws IOException {
    List<byte[]> keys = ByteKeySets.PATHS.draw(20_000, 1);
    long balanced = Files.size(ByteKeySets.build(folder.resolve("i"), Profile.BALANCED, keys));
    long fast = Files.size(ByteKeySets.build(folder.resolve("i"), Profile.FAST, keys));
    assertThat(fast - balanced).isBetween(4L * keys.size(), 8L * keys.size());
  }

  @Test
  void allRandomByteKeysAreInTheHashTable() throws Exception {
    assertThat(shareLeftOut(byteKeys(100_000, hash -> true))).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void byteKeysChosenToCollideAreLeftToTheOrderedSearch(boolean inOneBucket) throws Exception {
    int count = inOneBucket ? 3000 : 9000;
    HashLayout layout = HashLayout.holding(KeyEncoding.of(KeyType.HEX), count);
    LongPredicate collides =
        hash -> layout.part(hash) == 0 && (!inOneBucket || layout.bucketInPart(hash) == 0);
    assertThat(shareLeftOut(byteKeys(count, collides))).isEqualTo(1);
  }

  @Test
  void anOverfullPartLeavesOnlySomeByteKeysToTheOrderedSearch() throws Exception {
    HashLayout layout = HashLayout.holding(KeyEncoding.of(KeyType.HEX), 4000);
    assertThat(shareLeftOut(byteKeys(4000, hash -> layout.part(hash) == 0))).isBetween(0.01, 0.3);
  }

  /** With so many keys a fingerprint has 13 bits, and a dozen cells hold two equal ones. */
  @Test
  void byteKeysThatShareACellAndAFingerprintAreBothFound() throws IOException {
    List<byte[]> keys = byteKeys(300_000, hash -> true);
    try (BytesIndex index =
        BytesIndex.open(ByteKeySets.build(folder.resolve("i"), Profile.FAST, keys))) {
      assertThat(IntStream.range(0, keys.size()).filter(i -> index.indexOf(keys.get(i)) != i))
          .isEmpty();
    }
  }

  @Test
  void rangesAndDenseKeysGetNoHashTable() throws Exception {
    Path dense =
        Keys.build(
            folder.resolve("dense"),
            KeyType.I64,
            Profile.FAST,
            LongStream.range(0, 5000).toArray());
    Path ranges = folder.resolve("ranges");
    try (IndexBuilder builder =
        IndexBuilder.create(
            ranges, BuildOptions.defaults().withProfile(Profile.FAST).withRanges(true))) {
      for (long key : Keys.of(KeyType.I64, Shape.EVEN, 5000, 1)) {
        builder.addRange(key, key + 1);
      }
      builder.finish();
    }
    assertThat(header(dense).section(Section.CUCKOO)).isEmpty();
    assertThat(header(ranges).section(Section.CUCKOO)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"HASHES, false", "UNEVEN, true"})
  void keysOfOneLengthGetAHashTableUnlessTheyAreEvenlySpread(ByteKeySets set, boolean table)
      throws Exception {
    Header header = header(ByteKeySets.build(folder.resolve("i"), Profile.FAST, set.draw(5000, 1)));
    assertThat(header.section(Section.TAILS)).isPresent();
    assertThat(header.section(Section.HASH).isPresent()).isEqualTo(table);
  }

  /** Returns ascending keys of two lengths, whose hashes pass a test. */
  private static List<byte[]> byteKeys(int count, LongPredicate hashTest) {
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(i -> ByteBuffer.allocate(4 + i % 2).putInt(i).array())
        .filter(key -> hashTest.test(HashLayout.hash(key, key.length)))
        .limit(count)
        .toList();
  }

  /** Also checks that every key is found. */
  private double shareLeftOut(List<byte[]> keys) throws Exception {
    Path path = ByteKeySets.build(folder.resolve("i"), Profile.FAST, keys);
    try (MemoryScope scope = Platform.CURRENT.newScope();
        IndexFile file = new IndexFile(path);
        BytesIndex index = BytesIndex.open(path)) {
      assertThat(IntStream.range(0, keys.size()).filter(i -> index.indexOf(keys.get(i)) != i))
          .isEmpty();
      HashTable table = HashTable.of(file.map(scope), file.header());
      return keys.stream()
              .filter(key -> table.pilot(HashLayout.hash(key, key.length)) == HashLayout.NO_PILOT)
              .count()
          / (double) keys.size();
    }
  }

  private static Header header(Path path) throws Exception {
    try (IndexFile file = new IndexFile(path)) {
      return file.header();
    }
  }
}
