package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.SortedIndex;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.RejectedKeyException.Reason;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle is a map of every key that the ranges hold, out of a few hundred. */
class RangesAndMergeTest {
  private static final int KEYS = 600;
  private static final BuildOptions LAST = BuildOptions.defaults().withDuplicates(Duplicates.LAST);

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "IPV4", "IP"})
  void mergesOfKeysAndRangesAgreeWithAMap(KeyType type) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path out = folder.resolve("out");
    for (int round = 0; round < 40; round++) {
      BuildOptions options = round % 4 == 3 ? LAST.withProfile(Profile.PACKED) : LAST;
      List<Path> inputs = new ArrayList<>();
      TreeMap<Integer, Value> union = new TreeMap<>();
      TreeMap<Integer, Value> common = new TreeMap<>();
      TreeMap<Integer, Value> rest = new TreeMap<>();
      for (int i = 0; i <= round % 3; i++) {
        inputs.add(folder.resolve("in" + i));
        Map<Integer, Value> map = build(inputs.get(i), type, random);
        check(inputs.get(i), map);
        union.putAll(map);
        if (i == 0) {
          common.putAll(map);
          rest.putAll(map);
        } else {
          common.keySet().retainAll(map.keySet());
          common.replaceAll((key, earlier) -> map.get(key));
          rest.keySet().removeAll(map.keySet());
        }
      }
      IndexMerger.union(inputs, out, options);
      check(out, union);
      IndexMerger.intersect(inputs, out, options);
      check(out, common);
      IndexMerger.subtract(inputs, inputs.get(0), options);
      check(inputs.get(0), rest);
    }
  }

  @Test
  void anOverlapNamesBothRows() throws IOException {
    BuildOptions options =
        BuildOptions.defaults().withKeyType(KeyType.IPV4).withRanges(true).withSorting(true);
    try (IndexBuilder builder = IndexBuilder.create(folder.resolve("out"), options)) {
      assertThat(assertThrows(RejectedKeyException.class, () -> builder.addRange(9, 8)))
          .hasMessageContaining("ends before it starts");
      builder.setPosition(70);
      builder.addRange(20, 30);
      builder.add(99);
      builder.addRange(10, 20);
      RejectedKeyException refusal = assertThrows(RejectedKeyException.class, builder::finish);
      assertThat(refusal.reason()).isEqualTo(Reason.OVERLAP);
      assertThat(refusal.position()).isEqualTo(70);
      assertThat(refusal.otherPosition()).hasValue(72);
      assertThat(refusal).hasMessageContaining("0.0.0.20 to 0.0.0.30 and 0.0.0.10 to 0.0.0.20");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void oneRangeMayHoldEveryKey() throws IOException {
    Path all = folder.resolve("all");
    try (IndexBuilder builder = IndexBuilder.create(all, LAST.withRanges(true))) {
      builder.addRange(Long.MIN_VALUE, Long.MAX_VALUE);
      builder.finish();
    }
    Path some = Keys.build(folder.resolve("some"), KeyType.I64, Long.MIN_VALUE, 0, Long.MAX_VALUE);
    assertThat(IndexMerger.subtract(List.of(all, some), all, LAST)).isEqualTo(2);
    try (Index index = Index.open(all)) {
      assertThat(index.keys()).containsExactly(Long.MIN_VALUE + 1, 1L);
      assertThat(index.endAt(1)).isEqualTo(Long.MAX_VALUE - 1);
    }
  }

  @Test
  void everyCopyOfAKeyIsKeptOrSubtracted() throws IOException {
    BuildOptions keep = BuildOptions.defaults().withDuplicates(Duplicates.KEEP);
    List<Path> inputs =
        List.of(
            Keys.build(folder.resolve("a"), keep, 1, 1, 2, 2),
            Keys.build(folder.resolve("b"), keep, 2, 3));
    Path out = folder.resolve("out");
    assertThat(IndexMerger.union(inputs, out, keep)).isEqualTo(6);
    assertThat(IndexMerger.union(inputs, out, BuildOptions.defaults())).isEqualTo(3);
    assertThat(IndexMerger.intersect(inputs, out, keep)).isEqualTo(2);
    assertThat(IndexMerger.subtract(inputs, out, keep)).isEqualTo(2);
  }

  @Test
  void inputsThatDoNotGoTogetherAreRefused() throws IOException {
    Path set = Keys.build(folder.resolve("set"), KeyType.I64, 1);
    Path other = Keys.build(folder.resolve("other"), KeyType.U64, 1);
    Path out = folder.resolve("out");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexMerger.subtract(List.of(set, other), out, LAST))
        .withMessageContainingAll("u64", "i64", "type of key");
    build(other, KeyType.I64, new SplittableRandom(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexMerger.union(List.of(set, other), out, LAST))
        .withMessageContaining("integer and none");
    byte[] damaged = Files.readAllBytes(set);
    damaged[damaged.length - 1] ^= 1;
    Files.write(other, damaged);
    assertThatIOException()
        .isThrownBy(() -> IndexMerger.union(List.of(set, other), out, LAST))
        .withMessageContaining("damaged");
    assertThat(out).doesNotExist();
  }

  @Test
  void rangesOfStringsFilterKeysButCannotBeCut() throws IOException {
    Path ranges = folder.resolve("ranges");
    Path words = folder.resolve("words");
    try (BytesIndexBuilder first = BytesIndexBuilder.create(ranges, LAST.withRanges(true));
        BytesIndexBuilder second = BytesIndexBuilder.create(words)) {
      first.addRange("b", "d");
      for (String word : List.of("a", "b", "cat", "d", "da")) {
        second.add(word);
      }
      first.finish();
      second.finish();
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexMerger.subtract(List.of(ranges, words), ranges, LAST))
        .withMessageContaining("just before 'cat'");
    IndexMerger.subtract(List.of(words, ranges), words, LAST);
    try (BytesIndex index = BytesIndex.open(words)) {
      assertThat(index.withPrefix("")).containsExactly("a", "da");
    }
  }

  private static Map<Integer, Value> build(Path path, KeyType type, SplittableRandom random)
      throws IOException {
    int longest = random.nextBoolean() ? 1 : 1 + random.nextInt(60);
    BuildOptions options =
        LAST.withKeyType(type).withValueType(ValueType.INTEGER).withRanges(longest > 1);
    TreeMap<Integer, Value> map = new TreeMap<>();
    try (SortedIndexBuilder any = SortedIndexBuilder.createAny(path, options)) {
      for (int first = random.nextInt(3), last;
          first < KEYS;
          first = last + 1 + random.nextInt(3)) {
        last = Math.min(first + random.nextInt(longest), KEYS - 1);
        Value value = Value.of(random.nextInt(5));
        for (int key = first; key <= last; key++) {
          map.put(key, value);
        }
        add(any, first, last, value);
      }
      any.finish();
    }
    return map;
  }

  private static void add(SortedIndexBuilder any, int first, int last, Value value)
      throws IOException {
    KeyType type = any.keyType();
    if (any instanceof IndexBuilder integers) {
      if (first == last) {
        integers.add(number(type, first), value);
      } else {
        integers.addRange(number(type, first), number(type, last), value);
      }
    } else if (first == last) {
      ((BytesIndexBuilder) any).add(address(first), value);
    } else {
      ((BytesIndexBuilder) any).addRange(address(first), address(last), value);
    }
  }

  private static void check(Path path, Map<Integer, Value> map) throws IOException {
    try (SortedIndex any = SortedIndex.openAny(path, IndexOptions.defaults())) {
      for (int key = -1; key <= KEYS; key++) {
        boolean[] found = new boolean[1];
        Optional<Value> value;
        if (any instanceof Index index) {
          value = index.get(number(any.keyType(), key));
          index.contains(new long[] {number(any.keyType(), key)}, found);
        } else {
          value = ((BytesIndex) any).get(address(key));
          ((BytesIndex) any).contains(new byte[][] {address(key)}, found);
        }
        assertEquals(Optional.ofNullable(map.get(key)), value, "key " + key);
        assertEquals(map.containsKey(key), found[0]);
      }
    }
  }

  /** The keys straddle the place where the type's top bit changes. */
  private static long number(KeyType type, int key) {
    return key - KEYS / 2 + (type == KeyType.I64 ? 0 : type == KeyType.U64 ? 1L << 63 : 1L << 31);
  }

  /** The keys straddle a carry from the tail into the head. */
  private static byte[] address(int key) {
    byte[] low = BigInteger.TWO.pow(64).add(BigInteger.valueOf(key - KEYS / 2)).toByteArray();
    return ByteBuffer.allocate(16).put(16 - low.length, low).array();
  }
}
