package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Overlapping ranges, against an array in which each key's owner is found by a plain search. */
class OverlapsTest {
  private static final BuildOptions RANGES =
      BuildOptions.defaults().withRanges(true).withValueType(ValueType.INTEGER).withSorting(true);

  private record Range(int first, int last, long value) {}

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @EnumSource(names = {"NARROWEST", "FIRST", "LAST"})
  void eachKeyGetsTheValueOfTheRangeThatWins(Overlaps rule) throws IOException {
    Random random = new Random(rule.name().length());
    for (int round = 0; round < 60; round++) {
      List<Range> ranges = new ArrayList<>();
      for (int i = random.nextInt(1, 25); i > 0; i--) {
        int first = random.nextInt(-30, 30);
        int last = first + random.nextInt(random.nextBoolean() ? 3 : 30);
        boolean repeats = ranges.stream().anyMatch(r -> r.first == first && r.last == last);
        if (!repeats || rule != Overlaps.NARROWEST) {
          ranges.add(new Range(first, last, random.nextInt(3)));
        }
      }
      boolean presorted = round % 3 == 0;
      if (presorted) {
        ranges.sort(Comparator.comparingInt(Range::first));
      }
      boolean coalescing = round % 2 == 0;
      BuildOptions options = RANGES.withOverlaps(rule).withCoalescing(coalescing);
      try (Index index = build(options.withSorting(!presorted), ranges)) {
        int runs = 0;
        Object before = null;
        for (int key = -32; key < 62; key++) {
          Optional<Range> owner = owner(ranges, rule, key);
          assertThat(index.get(key).map(Value::asLong))
              .as("%s in %s", key, ranges)
              .isEqualTo(owner.map(Range::value));
          Object run = coalescing ? owner.map(Range::value) : owner;
          runs += owner.isPresent() && !run.equals(before) ? 1 : 0;
          before = run;
        }
        assertThat(index.size()).isEqualTo(runs);
      }
    }
  }

  /** With 1 MiB the queue spills at about 1,200 open ranges, and here most of 30,000 are open. */
  @ParameterizedTest
  @EnumSource(names = {"NARROWEST", "FIRST", "LAST"})
  void nestingDeeperThanTheMemoryBudgetIsResolved(Overlaps rule) throws IOException {
    int depth = 30_000;
    Random random = new Random(1);
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < depth; i++) {
      ranges.add(new Range(i, i % 7 == 0 ? i + random.nextInt(depth) : 2 * depth - i, i));
    }
    Collections.shuffle(ranges, random);
    try (Index index = build(RANGES.withOverlaps(rule).withSortMemory(1 << 20), ranges)) {
      for (int key = 0; key < 2 * depth + 2; key += random.nextInt(1, 500)) {
        assertThat(index.get(key).map(Value::asLong))
            .isEqualTo(owner(ranges, rule, key).map(Range::value));
      }
    }
  }

  @Test
  void joiningStoresTheUnionAndCountsWhatItDid() throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path(), RANGES.withOverlaps(Overlaps.JOIN))) {
      for (long[] range : new long[][] {{1, 5}, {2, 3}, {1, 5}, {5, 9}, {10, 10}}) {
        builder.addRange(range[0], range[1], Value.of(7));
      }
      builder.finish();
      assertThat(List.of(builder.size(), builder.duplicateCount(), builder.overlapCount()))
          .containsExactly(2L, 1L, 2L);
    }
    try (Index index = Index.open(path())) {
      assertThat(List.of(index.keyAt(0), index.endAt(0), index.keyAt(1)))
          .containsExactly(1L, 9L, 10L);
    }
  }

  @Test
  void joiningRefusesOtherValuesAndNamesARangeThatOverlaps() {
    List<Range> ranges = List.of(new Range(1, 5, 0), new Range(4, 9, 0), new Range(8, 8, 1));
    assertThatThrownBy(() -> build(RANGES.withOverlaps(Overlaps.JOIN), ranges))
        .isInstanceOf(RejectedKeyException.class)
        .hasMessageContaining("8 and 4 to 9, with the values 1 and 0 (the other is key 2)");
  }

  @Test
  void aRangeMayBeCutAtBothEndsOfTheKeySpace() throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path(), RANGES.withOverlaps(Overlaps.LAST))) {
      builder.addRange(Long.MIN_VALUE, Long.MAX_VALUE, Value.of(0));
      builder.add(Long.MAX_VALUE, Value.of(1));
      builder.add(Long.MIN_VALUE, Value.of(2));
      builder.finish();
    }
    try (Index index = Index.open(path())) {
      assertThat(
              Stream.of(Long.MIN_VALUE, Long.MAX_VALUE - 1, Long.MAX_VALUE)
                  .map(key -> index.get(key).orElseThrow().asLong()))
          .containsExactly(2L, 0L, 1L);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anIpv6RangeLeavesIpv4Out(Overlaps rule) throws IOException {
    BuildOptions options = RANGES.withKeyType(KeyType.IP).withOverlaps(rule).withSorting(false);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path(), options)) {
      builder.addNetwork("::/0", Value.of(6));
      builder.addNetwork("::ffff:192.0.2.0/120", Value.of(4));
      builder.finish();
      assertThat(builder.overlapCount()).isZero();
    }
    try (BytesIndex index = BytesIndex.open(path())) {
      assertThat(
              Stream.of("::fffe:ffff:ffff", "0.0.0.0", "192.0.2.9", "255.255.255.255", "::1:0:0:0")
                  .map(key -> index.get(key).map(Value::asLong).orElse(0L)))
          .containsExactly(6L, 0L, 4L, 0L, 6L);
    }
  }

  @Test
  void theNarrowerOfTwoRangesWinsOnBothSidesOfIpv4() throws IOException {
    BuildOptions options = RANGES.withKeyType(KeyType.IP).withOverlaps(Overlaps.NARROWEST);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path(), options)) {
      builder.addNetwork("::/0", Value.of(0));
      builder.addNetwork("::/8", Value.of(8));
      builder.finish();
    }
    try (BytesIndex index = BytesIndex.open(path())) {
      assertThat(Stream.of("::1", "1::", "100::").map(key -> index.get(key).orElseThrow().asLong()))
          .containsExactly(8L, 8L, 0L);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.0/24, 0xc0000200, 0xc00002ff",
    "192.0.2.0/255.255.255.128, 0xc0000200, 0xc000027f",
    "192.0.2.1 - 192.0.2.9, 0xc0000201, 0xc0000209",
    "192.0.2.1, 0xc0000201, 0xc0000201",
    "0.0.0.0/0, 0, 0xffffffff"
  })
  void aNetworkIsReadFromText(String network, long first, long last) throws IOException {
    BuildOptions options = BuildOptions.defaults().withKeyType(KeyType.IPV4).withRanges(true);
    try (IndexBuilder builder = IndexBuilder.create(path(), options)) {
      builder.addNetwork(network);
      builder.finish();
    }
    try (Index index = Index.open(path())) {
      assertThat(List.of(index.keyAt(0), index.endAt(0))).containsExactly(first, last);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.7/24, the network that holds it is 192.0.2.0/24",
    "192.0.2.0/33, from 0 to 32",
    "192.0.2.0/0.0.0.255, ones and then zeros",
    "192.0.2.9-192.0.2.1, ends before it starts",
    "::1-192.0.2.1, both ends",
    "2001:db8::/32, IPv6",
    "localhost, not a network"
  })
  void aMalformedNetworkIsRefused(String network, String message) throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path(), RANGES.withKeyType(KeyType.IPV4))) {
      assertThatThrownBy(() -> builder.addNetwork(network, Value.of(1)))
          .isInstanceOf(RejectedKeyException.class)
          .hasMessageContaining(message);
    }
  }

  @Test
  void optionsThatCannotWorkAreRefusedAtTheStart() {
    assertThatThrownBy(() -> BytesIndexBuilder.create(path(), RANGES.withOverlaps(Overlaps.LAST)))
        .hasMessageContaining("string keys cannot be cut");
    assertThatThrownBy(
            () ->
                IndexBuilder.create(
                    path(), RANGES.withCoalescing(true).withDuplicates(Duplicates.KEEP)))
        .hasMessageContaining("duplicates cannot be kept");
    assertThat(folder).isEmptyDirectory();
  }

  private static Optional<Range> owner(List<Range> ranges, Overlaps rule, int key) {
    return ranges.stream()
        .filter(range -> range.first <= key && key <= range.last)
        .reduce(
            (a, b) ->
                rule == Overlaps.LAST
                        || (rule == Overlaps.NARROWEST && b.last - b.first < a.last - a.first)
                    ? b
                    : a);
  }

  private Index build(BuildOptions options, List<Range> ranges) throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path(), options)) {
      for (Range range : ranges) {
        builder.addRange(range.first, range.last, Value.of(range.value));
      }
      builder.finish();
    }
    return Index.open(path());
  }

  private Path path() {
    return folder.resolve("index");
  }
}
