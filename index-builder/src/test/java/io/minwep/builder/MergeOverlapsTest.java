package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.RejectedKeyException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle looks at every range of every input, for each of a few dozen keys. */
class MergeOverlapsTest {
  private static final int KEYS = 40;
  private static final BuildOptions DEFAULTS = BuildOptions.defaults();
  private static final BuildOptions RANGES =
      DEFAULTS.withRanges(true).withValueType(ValueType.INTEGER);

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  private record Range(int first, int last, int value) {
    boolean holds(int key) {
      return first <= key && key <= last;
    }

    boolean clashesWith(Range other, Overlaps rule) {
      boolean overlap = first <= other.last && other.first <= last;
      boolean identical = first == other.first && last == other.last;
      return switch (rule) {
        case FAIL -> overlap && (!identical || value != other.value);
        case JOIN -> overlap && value != other.value;
        case NARROWEST -> identical && value != other.value;
        case FIRST, LAST -> false;
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachKeyGetsTheValueThatTheRuleChooses(Overlaps rule) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path out = folder.resolve("out");
    int merged = 0;
    for (int round = 0; round < 60; round++) {
      List<List<Range>> tables = new ArrayList<>();
      List<Path> inputs = new ArrayList<>();
      for (int i = 0; i < 2 + round % 2; i++) {
        tables.add(draw(random, 1 + round % 3));
        inputs.add(build("in" + i, tables.get(i)));
      }
      List<Range> all = tables.stream().flatMap(List::stream).toList();
      if (all.stream().anyMatch(a -> all.stream().anyMatch(b -> a.clashesWith(b, rule)))) {
        assertThrows(
            RejectedKeyException.class, () -> IndexMerger.union(inputs, out, DEFAULTS, rule));
        assertThrows(
            RejectedKeyException.class, () -> IndexMerger.intersect(inputs, out, DEFAULTS, rule));
        continue;
      }
      merged++;
      IndexMerger.union(inputs, out, DEFAULTS, rule);
      assertThat(out).hasSameBinaryContentAs(build("whole", all, RANGES.withOverlaps(rule)));
      check(out, all, rule, 1);
      IndexMerger.intersect(inputs, out, DEFAULTS, rule);
      check(out, all, rule, inputs.size());
    }
    assertThat(merged).isGreaterThan(2);
  }

  @Test
  void aRefusalNamesBothInputsAndKeepsTheOldIndex() throws IOException {
    List<Path> inputs =
        List.of(
            build("a", List.of(new Range(1, 9, 1))),
            build("b", List.of(new Range(20, 29, 1))),
            build("c", List.of(new Range(5, 12, 2))));
    Path out = Files.writeString(folder.resolve("out"), "old");
    RejectedKeyException refusal =
        assertThrows(
            RejectedKeyException.class,
            () -> IndexMerger.union(inputs, out, DEFAULTS, Overlaps.JOIN));
    assertThat(refusal.reason()).isEqualTo(Reason.OVERLAP);
    assertThat(refusal.position()).isEqualTo(3);
    assertThat(refusal.otherPosition()).hasValue(1);
    assertThat(refusal).hasMessageContaining("5 to 12 and 1 to 9");
    assertThat(out).hasContent("old");
  }

  @Test
  void singleKeysFilterAnIntersectionAndKeptCopiesSurviveIt() throws IOException {
    BuildOptions keep = RANGES.withDuplicates(Duplicates.KEEP);
    List<Path> inputs =
        List.of(
            build("a", List.of(new Range(1, 9, 1), new Range(20, 20, 2)), keep),
            build("b", List.of(new Range(5, 12, 1), new Range(20, 20, 3)), keep),
            Keys.build(folder.resolve("filter"), DEFAULTS, 2, 6, 20));
    Path out = folder.resolve("out");
    IndexMerger.intersect(inputs, out, keep, Overlaps.JOIN);
    try (Index index = Index.open(out)) {
      assertThat(index.hasRanges()).isFalse();
      assertThat(index.keys()).containsExactly(6L, 20L, 20L);
      assertThat(Stream.of(0, 1, 2).map(index::valueAt))
          .containsExactly(Value.of(1), Value.of(2), Value.of(3));
    }
  }

  @Test
  void theOptionsOwnRuleIsIgnored() throws IOException {
    List<Path> inputs =
        List.of(build("a", List.of(new Range(4, 5, 1))), build("b", List.of(new Range(1, 9, 2))));
    BuildOptions options =
        DEFAULTS.withDuplicates(Duplicates.LAST).withOverlaps(Overlaps.NARROWEST);
    IndexMerger.union(inputs, folder.resolve("out"), options);
    try (Index index = Index.open(folder.resolve("out"))) {
      assertThat(index.get(4)).contains(Value.of(2));
    }
  }

  @Test
  void rangesOfStringsAreJoinedButNotCut() throws IOException {
    List<Path> inputs = List.of(folder.resolve("bd"), folder.resolve("cf"));
    for (Path input : inputs) {
      String ends = input.getFileName().toString();
      try (BytesIndexBuilder builder = BytesIndexBuilder.create(input, DEFAULTS.withRanges(true))) {
        builder.addRange(ends.substring(0, 1), ends.substring(1));
        builder.finish();
      }
    }
    Path out = folder.resolve("out");
    assertThat(IndexMerger.union(inputs, out, DEFAULTS, Overlaps.JOIN)).isOne();
    try (BytesIndex index = BytesIndex.open(out)) {
      assertThat(index.keyTextAt(0)).isEqualTo("b");
      assertThat(index.endAt(0)).containsExactly('f');
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexMerger.union(inputs, out, DEFAULTS, Overlaps.LAST))
        .withMessageContaining("no predecessor");
  }

  /** A key is expected if at least {@code holders} inputs have it. */
  private static void check(Path path, List<Range> all, Overlaps rule, int holders)
      throws IOException {
    try (Index index = Index.open(path)) {
      for (int at = -1; at <= KEYS; at++) {
        int key = at;
        List<Range> holding = all.stream().filter(range -> range.holds(key)).toList();
        Optional<Range> winner =
            switch (rule) {
              case LAST -> holding.stream().reduce((earlier, later) -> later);
              case NARROWEST ->
                  holding.stream()
                      .sorted(Comparator.comparingInt(range -> range.last - range.first))
                      .findFirst();
              default -> holding.stream().findFirst();
            };
        assertThat(index.get(key))
            .as("key %d of %s", key, all)
            .isEqualTo(
                winner.filter(range -> holding.size() >= holders).map(it -> Value.of(it.value)));
      }
    }
  }

  /** The first range holds several keys, so that the index has ranges. */
  private static List<Range> draw(SplittableRandom random, int values) {
    List<Range> ranges = new ArrayList<>();
    int gap = random.nextBoolean() ? 3 : 30;
    for (int first = random.nextInt(gap), last;
        first < KEYS;
        first = last + 1 + random.nextInt(gap)) {
      last = Math.min(first + random.nextInt(ranges.isEmpty() ? 1 : 0, 8), KEYS - 1);
      ranges.add(new Range(first, last, random.nextInt(values)));
    }
    return ranges;
  }

  private Path build(String name, List<Range> ranges) throws IOException {
    return build(name, ranges, RANGES);
  }

  private Path build(String name, List<Range> ranges, BuildOptions options) throws IOException {
    Path path = folder.resolve(name);
    try (IndexBuilder builder = IndexBuilder.create(path, options.withSorting(true))) {
      for (Range range : ranges) {
        builder.addRange(range.first, range.last, Value.of(range.value));
      }
      builder.finish();
    }
    return path;
  }
}
