package io.minwep.builder;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.minwep.Index;
import io.minwep.IndexCursor;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.Keys.Shape;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.PageTableLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compressed pages against a sorted array, on keys that are made to strain them. */
@Execution(ExecutionMode.CONCURRENT)
class PackedTest {
  /** Around the sizes of a bucket, a word, a start and a page. */
  private static final int[] LENGTHS = {1, 2, 7, 8, 17, 64, 127, 255, 256, 700, 4095, 4096, 4097};

  private static final BuildOptions PACKED =
      BuildOptions.defaults().withProfile(Profile.PACKED).withDuplicates(Duplicates.KEEP);

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32"})
  void anyMixOfRunsRepeatsAndGapsAgreesAtEveryKey(KeyType type) throws IOException {
    for (int seed = 0; seed < Integer.getInteger("minwep.test.seeds", 8); seed++) {
      checkEveryKey(
          type, stretches(type, new SplittableRandom(31L * seed + type.name().hashCode())));
    }
  }

  @Test
  void gapsOfEveryWidthAgree() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int width = 1; width <= 64; width++) {
      int drop = Long.SIZE - width;
      long[] keys = new long[width < 56 ? 300 : 1 << drop | 2];
      for (int i = 1; i < keys.length; i++) {
        keys[i] = keys[i - 1] + (random.nextLong() >>> drop);
      }
      checkEveryKey(KeyType.U64, Keys.sorted(KeyType.U64, keys));
    }
  }

  @Test
  void aRunMayEndInRepeatsAtAnyBorderOfAPage() throws IOException {
    for (int length : new int[] {4095, 4096, 4097, 8192, 8193}) {
      for (int copies : new int[] {1, 2, 4096, 4097}) {
        LongStream run = LongStream.range(0, length).map(i -> 3 * i);
        LongStream repeats = LongStream.generate(() -> 3L * length).limit(copies);
        long[] keys =
            LongStream.concat(LongStream.concat(run, repeats), LongStream.of(3L * length + 3))
                .toArray();
        try (Index index = Index.open(build(KeyType.I64, keys))) {
          new Oracle(KeyType.I64, keys).check(index, 100);
          assertEquals(length, index.indexOf(3L * length));
        }
      }
    }
  }

  /** Clusters within clusters crowd many pages into one bucket of any radix table. */
  @Test
  void everyKindOfWindowFindsItsPages() throws Exception {
    Set<String> kinds = new HashSet<>();
    for (int[] nesting : new int[][] {{2, 2}, {2, 3}, {2, 5}, {3, 5}, {5, 3}, {5, 5}}) {
      kinds.addAll(checkWindow(clusters(nesting[0], nesting[1])));
    }
    kinds.addAll(checkWindow(Keys.of(KeyType.I64, Shape.EVEN, 20_000, 1)));
    assertThat(kinds)
        .contains("window 1", "window 2", "window 4", "window 6", "nested true", "nested false");
  }

  @Test
  void neitherOrderNorBatchingChangesAByte() throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      long[] keys = stretches(KeyType.I64, new SplittableRandom(seed));
      byte[] expected = Files.readAllBytes(build(KeyType.I64, keys));
      Path path = folder.resolve("late");
      try (IndexBuilder builder = IndexBuilder.create(path, PACKED.withSorting(true))) {
        // The least key comes last, so that all the pages are read back.
        for (int i = 1; i <= keys.length; i++) {
          builder.add(keys[i % keys.length]);
        }
        builder.finish();
      }
      assertThat(Arrays.mismatch(Files.readAllBytes(path), expected)).isEqualTo(-1);
    }
  }

  @Test
  void keysTakeLittleMoreThanTheirGapsNeed() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(bitsForEachKey(() -> 10)).as("a run").isLessThan(0.001);
    assertThat(bitsForEachKey(() -> 1 + random.nextInt(3))).as("a bitmap").isLessThan(2.4);
    assertThat(bitsForEachKey(() -> 256L + 256L * random.nextInt(3)))
        .as("networks")
        .isLessThan(2.4);
    assertThat(bitsForEachKey(() -> random.nextLong(1L << 21)))
        .as("gaps of 20 bits")
        .isLessThan(26);
    assertThat(bitsForEachKey(() -> random.nextLong(1L << 21) << 12))
        .as("and zeros")
        .isLessThan(26);
  }

  @Test
  void valuesAndEndsOfAnyWidthComeBackFromBlocks() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    IntToLongFunction value = i -> random.nextLong() >> 1 >> (63 - i / 64 % 64) << (i / 64 % 3 * 7);
    long[] values = IntStream.range(0, 64 * 70 + 5).mapToLong(value).toArray();
    Arrays.fill(values, 0, 64, Long.MIN_VALUE);
    values[100] = Long.MAX_VALUE;
    IntToLongFunction span = i -> i == 9 ? 1L << 39 : (256L << (i % 4)) - 1;
    Path path = folder.resolve("rows");
    try (IndexBuilder builder =
        IndexBuilder.create(path, PACKED.withRanges(true).withValueType(ValueType.INTEGER))) {
      for (int i = 0; i < values.length; i++) {
        builder.addRange(
            (long) i << 40, ((long) i << 40) + span.applyAsLong(i), Value.of(values[i]));
      }
      builder.finish();
    }

    try (Index index = Index.open(path)) {
      for (int i = 0; i < values.length; i++) {
        long last = ((long) i << 40) + span.applyAsLong(i);
        assertEquals(last, index.endAt(i));
        assertEquals(values[i], index.getLong(last, 7));
        assertEquals(-1, index.indexOf(last + 1));
      }
    }
    assertThat(header(path).section(Section.ENDS).orElseThrow().length()).isLessThan(values.length);
    assertThat(header(path).section(Section.VALUES).orElseThrow().length())
        .isLessThan(5L * values.length);
  }

  @ParameterizedTest
  @EnumSource
  void onlyAPackedFileHasFormatTwo(Profile profile) throws IOException {
    byte[] file =
        Files.readAllBytes(Keys.build(folder.resolve("index"), KeyType.I64, profile, 1, 2));
    assertEquals(
        profile == Profile.PACKED ? 2 : 1, ByteBuffer.wrap(file).order(LITTLE_ENDIAN).getInt(8));
  }

  /** Returns stretches of keys, each with gaps of its own kind. They may wrap round the type. */
  private static long[] stretches(KeyType type, SplittableRandom random) {
    int bits = Keys.bits(type);
    LongStream.Builder offsets = LongStream.builder();
    long offset = random.nextBoolean() ? 0 : random.nextLong();
    for (int stretch = random.nextInt(1, 12); stretch > 0; stretch--) {
      int drop = Long.SIZE - random.nextInt(1, random.nextBoolean() ? 10 : bits);
      int zeros = random.nextBoolean() ? 0 : random.nextInt(bits / 2);
      long step = random.nextInt(3) == 0 ? random.nextInt(2) : random.nextLong() >>> drop;
      int kind = random.nextInt(5);
      for (int i = LENGTHS[random.nextInt(LENGTHS.length)]; i > 0; i--) {
        offsets.add(offset);
        long gap = random.nextLong() >>> drop;
        offset +=
            switch (kind) {
                  case 0 -> step;
                  case 1 -> gap;
                  case 2 -> 1 + gap;
                  case 3 -> gap >>> random.nextInt(Long.SIZE - drop);
                  default -> random.nextInt(20) == 0 ? gap : 0;
                }
                << zeros;
      }
      offset += random.nextBoolean() ? 0 : random.nextLong() >>> random.nextInt(Long.SIZE);
    }
    if (random.nextBoolean()) {
      offsets.add(-1);
    }
    return Keys.sorted(
        type, offsets.build().map(it -> Keys.least(type) + (it & (-1L >>> -bits))).toArray());
  }

  /** Returns groups of 40 close keys, in so many levels of so many clusters each. */
  private static long[] clusters(int levels, int fanout) {
    SplittableRandom random = new SplittableRandom(1);
    long[] keys = random.longs(40L * (int) Math.pow(fanout, levels), 0, 50).toArray();
    for (int i = 0; i < keys.length; i++) {
      for (int level = 0, group = i / 40; level < levels; level++, group /= fanout) {
        keys[i] += (long) (group % fanout) << (16 + level * 42 / (levels - 1));
      }
    }
    return Arrays.stream(keys).sorted().distinct().toArray();
  }

  private void checkEveryKey(KeyType type, long[] keys) throws IOException {
    try (Index index = Index.open(build(type, keys))) {
      new Oracle(type, keys).check(index, keys.length);
      IndexCursor cursor = index.cursor();
      for (int rank = keys.length - 1; cursor.previous(); rank--) {
        assertEquals(keys[rank], cursor.key());
        assertEquals(keys[rank], index.keyAt(rank));
      }
    }
  }

  private Set<String> checkWindow(long[] keys) throws Exception {
    Path path = build(KeyType.I64, keys);
    try (Index index = Index.open(path)) {
      new Oracle(KeyType.I64, keys).check(index);
    }
    PageTableLayout layout = PageTableLayout.of(header(path));
    return Set.of("window " + layout.windowBits(), "nested " + layout.nested());
  }

  /** Counts the pages alone, without the header and the padding of a small file. */
  private double bitsForEachKey(LongSupplier gap) throws IOException {
    long[] keys = LongStream.iterate(77, key -> key + gap.getAsLong()).limit(400_000).toArray();
    byte[] file = Files.readAllBytes(build(KeyType.I64, keys));
    return 8.0 * ByteBuffer.wrap(file).order(LITTLE_ENDIAN).getLong(64 + 16) / keys.length;
  }

  private Path build(KeyType type, long[] keys) throws IOException {
    return Keys.build(folder.resolve("index"), PACKED.withKeyType(type), keys);
  }

  private static Header header(Path path) throws Exception {
    try (IndexFile file = new IndexFile(path)) {
      return file.header();
    }
  }
}
