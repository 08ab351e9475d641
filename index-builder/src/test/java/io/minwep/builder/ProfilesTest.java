package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.BytesIndex;
import io.minwep.Index;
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
import java.util.SplittableRandom;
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
            Profile.BARE, 1.003, Profile.COMPACT, 1.01, Profile.BALANCED, 1.125, Profile.FAST, 2.4);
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
  void allRandomKeysAreInTheHashTable() throws Exception {
    long[] keys = Keys.of(KeyType.I64, Shape.EVEN, 333_000, 1);
    assertThat(shareLeftOut(Keys.build(folder.resolve("i"), KeyType.I64, Profile.FAST, keys), keys))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keysChosenToCollideAreLeftToTheOrderedSearch(boolean inOneBucket) throws Exception {
    HashLayout layout = HashLayout.holding(KeyEncoding.I64, inOneBucket ? 3000 : 9000);
    long[] keys =
        new SplittableRandom(1)
            .longs()
            .filter(key -> layout.part(HashLayout.hash(key)) == 0)
            .filter(key -> !inOneBucket || layout.bucketInPart(HashLayout.hash(key)) == 0)
            .limit(inOneBucket ? 3000 : 9000)
            .sorted()
            .toArray();
    Path path = Keys.build(folder.resolve("i"), KeyType.I64, Profile.FAST, keys);
    assertThat(shareLeftOut(path, keys)).isEqualTo(1);
    try (Index index = Index.open(path)) {
      new Oracle(KeyType.I64, keys).check(index);
    }
  }

  @Test
  void anOverfullPartLeavesOnlySomeKeysToTheOrderedSearch() throws Exception {
    HashLayout layout = HashLayout.holding(KeyEncoding.I64, 4000);
    long[] keys =
        new SplittableRandom(1)
            .longs()
            .filter(key -> layout.part(HashLayout.hash(key)) == 0)
            .limit(4000)
            .sorted()
            .toArray();
    Path path = Keys.build(folder.resolve("i"), KeyType.I64, Profile.FAST, keys);
    assertThat(shareLeftOut(path, keys)).isBetween(0.01, 0.3);
    try (Index index = Index.open(path)) {
      new Oracle(KeyType.I64, keys).check(index);
    }
  }

  /** With so many keys a fingerprint has 13 bits, and a dozen cells hold two equal ones. */
  @Test
  void byteKeysThatShareACellAndAFingerprintAreBothFound() throws IOException {
    List<byte[]> keys =
        IntStream.range(0, 300_000)
            .mapToObj(i -> ByteBuffer.allocate(4 + i % 2).putInt(i).array())
            .toList();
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
    assertThat(header(dense).section(Section.HASH)).isEmpty();
    assertThat(header(ranges).section(Section.HASH)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"HASHES, false", "UNEVEN, true"})
  void keysOfOneLengthGetAHashTableUnlessTheyAreEvenlySpread(ByteKeySets set, boolean table)
      throws Exception {
    Header header = header(ByteKeySets.build(folder.resolve("i"), Profile.FAST, set.draw(5000, 1)));
    assertThat(header.section(Section.TAILS)).isPresent();
    assertThat(header.section(Section.HASH).isPresent()).isEqualTo(table);
  }

  private static double shareLeftOut(Path path, long[] keys) throws Exception {
    try (MemoryScope scope = Platform.CURRENT.newScope();
        IndexFile file = new IndexFile(path)) {
      HashTable table = HashTable.of(file.map(scope), file.header());
      return LongStream.of(keys)
              .filter(key -> table.pilot(HashLayout.hash(key)) == HashLayout.NO_PILOT)
              .count()
          / (double) keys.length;
    }
  }

  private static Header header(Path path) throws Exception {
    try (IndexFile file = new IndexFile(path)) {
      return file.header();
    }
  }
}
