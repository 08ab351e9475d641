package io.minwep.bench.layouts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.minwep.layout.MinWep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
  static List<String> names() {
    return Layouts.NAMED.stream().map(Layout::name).toList();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/layouts-height-6.tsv", delimiter = '\t')
  void reproducesThePublishedFigures(String name, double nu0, double nu1, double mu1, int longest) {
    Measures measures = new Measures(Layouts.parse(name), 6, Weights.GEOMETRIC);
    assertThat(measures.longest()).isEqualTo(longest);
    if (!name.equals("minbw")) { // Many orders have this bandwidth, and the paper's differs.
      assertThat(
              new double[] {
                measures.edgeProduct(), measures.weightedLength(), measures.meanLength()
              })
          .containsExactly(new double[] {nu0, nu1, mu1}, within(0.000501));
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void positionsAreAPermutationAndEveryKeyIsFound(String name) throws Exception {
    Layout layout = Layouts.parse(name);
    for (int height = 1; height <= 12; height++) {
      int[] positions = layout.positions(height);
      assertThat(Arrays.stream(positions).sorted().toArray())
          .isEqualTo(IntStream.range(0, 1 << height).toArray());
      int[] keys = IntStream.range(1, 1 << height).toArray();
      SearchTree tree = new SearchTree(layout, height);
      for (LayoutBenchmark.Turn turn : LayoutBenchmark.turns(List.of(layout))) {
        assertThat(new SearchLoops().search(tree, turn.mode(), keys, 0, keys.length))
            .isEqualTo(Arrays.stream(keys).sum());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"in-order", "pre-order", "in-breadth", "pre-breadth"})
  void aFastTranslationMatchesTheGeneralOne(String name) {
    Layout.Translation fast = FastTranslations.of(name).orElseThrow();
    assertThat(IntStream.range(1, 512).map(node -> fast.position(9, node)).toArray())
        .isEqualTo(Arrays.copyOfRange(Layouts.parse(name).positions(9), 1, 512));
  }

  @Test
  void theGeneralMinwepMatchesTheCoresTranslation() {
    Layout cutAtTheRoot = Layouts.parse("in cut=1 pre-cut=(h-1)/2@5:1 first=2 alternate");
    for (int height = 1; height <= 20; height++) {
      int[] expected = new int[1 << height];
      for (int node = 1; node < expected.length; node++) {
        expected[node] = (int) MinWep.position(height, node);
      }
      assertArrayEquals(expected, Layouts.MINWEP.positions(height));
      assertArrayEquals(expected, cutAtTheRoot.positions(height));
    }
  }

  @Test
  void minlaHasChungsLeastTotalLength() {
    for (int height = 2; height <= 18; height++) {
      long least = (((6L * height + 5) << height) + (height % 2 == 0 ? 4 : -4)) / 18 - 2;
      double mean = new Measures(new MinLa(), height, Weights.EXACT).meanLength();
      assertThat(Math.round(mean * (Layout.size(height) - 1))).isEqualTo(least);
    }
  }

  @Test
  void minbwReachesTheLowerBoundOnBandwidth() {
    for (int height = 2; height <= 20; height++) {
      assertThat(new Measures(new MinBw(), height, Weights.EXACT).longest())
          .isEqualTo(Math.ceilDiv((1 << height) - 2, 2 * (height - 1)));
    }
  }

  @Test
  void measuresASmallTreeAsByHand() {
    // The order 1 to 7 has two edges of length 2, each above 3 nodes, and four of length 1.
    Measures exact = new Measures(Layouts.parse("in-order"), 3, Weights.EXACT);
    assertThat(exact.weightedLength()).isEqualTo(1.6);
    assertThat(exact.edgeProduct()).isCloseTo(Math.pow(2, 0.6), within(1e-12));
    assertThat(exact.weightUpTo(1)).isEqualTo(0.4);
    assertThat(exact.transitions(2)).isEqualTo(0.8);
    assertThat(exact.allTransitions(4))
        .containsExactly(new double[] {0, 1, 0.8, 1.6 / 3, 0.4}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2",
    "h-1, 9",
    "h/3, 3",
    "2h/3, 6",
    "(h+2)/3, 4",
    "bender, 2",
    "99, 9",
    "1@10:7, 7"
  })
  void readsACut(String rule, int topOfTenLevels) {
    assertThat(Cut.parse(rule).top(10)).isEqualTo(topOfTenLevels);
  }

  @ParameterizedTest
  @CsvSource({
    "veb, is not a layout",
    "post cut=1, starts with 'in' or 'pre'",
    "in first=0, is unknown",
    "in cut=1 cut=2, repeated",
    "in cut=h-1/2, is not a cut",
    "in cut=h/0, is not a cut",
    "in cut=1@4:4, cuts no subtree"
  })
  void refusesABadDescription(String text, String message) {
    assertThatThrownBy(() -> Layouts.parse(text)).hasMessageContaining(message);
  }

  @Test
  void theCacheEvictsTheLeastRecentlyUsedLine() {
    Cache cache = new Cache(4 * Cache.LINE_BYTES, 2);
    assertThat(IntStream.of(0, 2, 1, 0, 4, 0, 2, 1).mapToObj(line -> cache.read(64L * line + line)))
        .containsExactly(false, false, false, true, false, true, false, true);
    assertThat(cache.misses()).isEqualTo(5);
  }

  @Test
  void aTreeThatFitsMissesOnceForEachLine() {
    Misses many = Misses.of(Layouts.MINWEP, 10, 100_000);
    // 1,023 nodes of 12 bytes are 192 lines, and a search visits 9.01 nodes.
    assertThat(many.first()).isCloseTo(192 / 901_000.0, within(1e-6)).isEqualTo(many.second());
  }
}
