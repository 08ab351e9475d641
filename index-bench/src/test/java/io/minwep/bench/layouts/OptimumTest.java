package io.minwep.bench.layouts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptimumTest {
  @ParameterizedTest
  @EnumSource
  void theRecursionAgreesWithMeasuringEveryEdge(Weights weights) {
    SplittableRandom random = new SplittableRandom(7);
    for (int round = 0; round < 200; round++) {
      RecursiveLayout layout =
          new RecursiveLayout(
              "",
              random.nextBoolean(),
              new Cut(random::nextInt),
              new Cut(random::nextInt),
              random.nextInt(1, 6),
              random.nextBoolean());
      int height = random.nextInt(2, 11);
      double measured = new Measures(layout, height, weights).edgeProduct();
      assertThat(new Cost(layout, weights, false).edgeProduct(layout.outerInOrder(), height))
          .isCloseTo(measured, within(1e-9));
      assertThat(new Cost(layout, weights, true).edgeProduct(layout.outerInOrder(), height))
          .isLessThan(measured + 1e-9);
    }
  }

  @Test
  void recoversMinwepAndItsException() {
    Optimum optimum = new Optimum(12, Weights.GEOMETRIC);
    assertThat(optimum.rule()).isEqualTo("in first=2 alternate");
    assertThat(optimum.rows())
        .allMatch(row -> row.agrees() && Math.abs(row.found() - row.minwep()) < 1e-9)
        .extracting(row -> row.preCuts().getFirst())
        .containsExactly(1, 1, 1, 1, 2, 3, 3, 4, 4, 5, 5);
  }

  @Test
  void annealingGetsFromSortedOrderToMinwepsValue() {
    int[] positions =
        new Annealing(Layouts.parse("in-order"), Weights.GEOMETRIC, 200_000).positions(5);
    assertThat(positions).containsExactlyInAnyOrder(IntStream.range(0, 32).toArray());
    assertThat(new Measures(positions, 5, Weights.GEOMETRIC).edgeProduct())
        .isCloseTo(new Measures(Layouts.MINWEP, 5, Weights.GEOMETRIC).edgeProduct(), within(1e-9));
  }
}
