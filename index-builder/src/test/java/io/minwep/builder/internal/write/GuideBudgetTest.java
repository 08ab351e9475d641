package io.minwep.builder.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.SketchLayout;
import io.minwep.internal.format.TreeShape;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The file's size by arithmetic, for counts that no test could build. */
class GuideBudgetTest {
  @ParameterizedTest
  @EnumSource(names = {"I64", "U32"})
  void aGuideFitsInOnePercentFromAMillionKeysToTheMost(KeyEncoding encoding) {
    LongStream aroundPowers =
        LongStream.rangeClosed(20, 40)
            .flatMap(bits -> LongStream.rangeClosed((1L << bits) - 2, (1L << bits) + 1));
    LongStream.concat(aroundPowers, new SplittableRandom(1).longs(5000, 1_000_000, 9_000_000))
        .filter(keys -> keys <= TreeShape.MAX_KEYS)
        .forEach(
            keys -> {
              long budget =
                  new TreeKeys(encoding, keys, 0, 0, receiver -> {})
                      .budget(SketchWriter.BUDGET_DIVISOR);
              long tree = TreeShape.holding(keys).storedSlots(keys) * encoding.bytes();
              long bare = keys * encoding.bytes();
              assertThat(Header.PAGE + Header.alignToPage(tree) + budget)
                  .isLessThanOrEqualTo(bare + bare / 100);
              SketchLayout layout = SketchWriter.finestLayout(keys, budget);
              assertThat(layout.leastLength()).isLessThanOrEqualTo(budget);
              assertThat(layout.strideBits()).isLessThanOrEqualTo(3);
            });
  }
}
