package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.builder.Keys.Shape;
import io.minwep.internal.format.CuckooLayout;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.store.IndexFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hash table of integers holds ordinary keys, and gives right answers among any. */
@Execution(ExecutionMode.CONCURRENT)
class CuckooTest {
  @TempDir(factory = MemoryFolder.class)
  Path folder;

  /** The sizes lie around the ends of the builder's parts, and beyond what it holds in memory. */
  @ParameterizedTest
  @CsvSource({
    "I64, EVEN, 256",
    "I64, EVEN, 808",
    "I32, EVEN, 809",
    "U64, SKEWED, 20000",
    "I64, REPEATED, 20000",
    "U32, CLUSTERED, 20000",
    "I64, EVEN, 900000",
    "U32, EVEN, 900000"
  })
  void ordinaryKeysAreAllInTheTable(KeyType type, Shape shape, int count) throws Exception {
    assertThat(check(type, Keys.of(type, shape, count, 1))).isEqualTo(CuckooLayout.COMPLETE);
  }

  @ParameterizedTest
  @CsvSource({"1000", "1048576", "4294967296"})
  void soAreKeysAtEqualSteps(long step) throws Exception {
    long[] keys = LongStream.range(0, 50_000).map(i -> i * step).toArray();
    assertThat(check(KeyType.I64, keys)).isEqualTo(CuckooLayout.COMPLETE);
  }

  /** The table has 3,798 first cells. A crowd of 2,000 is more than a part takes. */
  @ParameterizedTest
  @CsvSource({
    "I64, 0, 1, 300",
    "U32, 511, 2, 300",
    "U64, 3790, 8, 300",
    "I64, 1000, 200, 600",
    "I32, 1000, 200, 600",
    "I64, 512, 512, 2000",
    "U32, 0, 100, 2000",
    "I32, 3584, 214, 2000",
    "I64, 1024, 1024, 6000"
  })
  void keysChosenToCollideAreLeftToTheOrderedSearch(
      KeyType type, int firstCell, int cells, int crowd) throws Exception {
    assertThat(check(type, crowded(type, 6000, firstCell, cells, crowd)))
        .isEqualTo(CuckooLayout.OVERFLOWED);
  }

  @Test
  @Tag("slow")
  void aTableBeyondTheCacheGivesTheSameAnswers() throws Exception {
    assertThat(check(KeyType.I64, crowded(KeyType.I64, 3_500_000, 1000, 2000, 3000)))
        .isEqualTo(CuckooLayout.OVERFLOWED);
  }

  /** Returns random keys, {@code crowd} of which have their first cell in a run of cells. */
  private static long[] crowded(KeyType type, int count, int firstCell, int cells, int crowd) {
    KeyEncoding encoding = KeyEncoding.of(type);
    CuckooLayout layout = CuckooLayout.holding(encoding, count);
    LongStream colliding =
        new SplittableRandom(2)
            .longs()
            .map(random -> Keys.least(type) + (random >>> (Long.SIZE - Keys.bits(type))))
            .filter(
                key -> {
                  long cell = layout.firstCell(HashLayout.hash(encoding.encode(key)));
                  return cell >= firstCell && cell < firstCell + cells;
                })
            .limit(crowd);
    LongStream others = Arrays.stream(Keys.of(type, Shape.EVEN, count - crowd, 1));
    return Keys.sorted(type, LongStream.concat(colliding, others).toArray());
  }

  /** Builds an index, checks its answers, and returns the parameter of its table. */
  private int check(KeyType type, long[] keys) throws Exception {
    Path path = Keys.build(folder.resolve("i"), type, Profile.FAST, keys);
    try (Index index = Index.open(path);
        IndexFile file = new IndexFile(path)) {
      new Oracle(type, keys).check(index);
      boolean[] found = new boolean[keys.length];
      index.contains(keys, found);
      assertThat(IntStream.range(0, keys.length).filter(i -> !found[i] || !index.contains(keys[i])))
          .isEmpty();
      return file.header().section(Section.CUCKOO).orElseThrow().parameter();
    }
  }
}
