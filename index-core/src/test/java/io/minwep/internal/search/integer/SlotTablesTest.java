package io.minwep.internal.search.integer;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.format.TreeShape;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tables against the plain translation, at heights that no test could build. */
class SlotTablesTest {
  static IntStream heights() {
    return IntStream.rangeClosed(5, 40);
  }

  @ParameterizedTest
  @MethodSource("heights")
  void findEachKeyAndEachGroup(int height) {
    TreeShape shape = TreeShape.holding((1L << height) - 1);
    SlotTables slots = SlotTables.of(shape);
    for (long group : groupsToCheck(shape)) {
      long[] ranks = LongStream.range(group * 32, group * 32 + 31).toArray();
      long[] expected = LongStream.of(ranks).map(shape::slot).toArray();
      assertThat(LongStream.of(ranks).map(slots::ofRank).toArray()).isEqualTo(expected);

      long separator = Math.min(group * 32 + 31, shape.capacity() - 1);
      assertThat(slots.ofSeparator(group)).isEqualTo(shape.slot(separator));
      assertThat(slots.ofRank(separator)).isEqualTo(shape.slot(separator));

      long location = slots.ofGroup(group);
      LongStream block = LongStream.range(0, 30).map(i -> SlotTables.adjacent(location) + i);
      assertThat(
              LongStream.concat(block, LongStream.of(SlotTables.stray(location)))
                  .sorted()
                  .toArray())
          .isEqualTo(LongStream.of(expected).sorted().toArray());
    }
  }

  /** Random groups, and those at the ends, around the top, and where ranks or bytes pass 2^31. */
  private static long[] groupsToCheck(TreeShape shape) {
    long groups = 1L << (shape.height() - 5);
    long perBottom = 1L << (shape.bottomHeight() - 5);
    LongStream landmarks =
        LongStream.concat(
            LongStream.rangeClosed(-3, 3).map(i -> groups / 2 + i * perBottom),
            LongStream.of(0, groups, 1L << 23, 1L << 24, 1L << 25, 1L << 26, 1L << 27));
    LongStream nearTop =
        new SplittableRandom(1).longs(1000, -3 * perBottom, 3 * perBottom).map(i -> groups / 2 + i);
    return LongStream.concat(
            landmarks.flatMap(at -> LongStream.range(at - 8, at + 8)),
            LongStream.concat(nearTop, new SplittableRandom(2).longs(1000, 0, groups)))
        .filter(group -> group >= 0 && group < groups)
        .toArray();
  }
}
