package io.minwep.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class MinWepTest {
  @Test
  void laysOutWholeTreesAsTheVectorsDo() throws IOException {
    List<long[]> rows = rows("minwep-order.tsv");
    assertThat(rows).hasSize(10);
    for (long[] row : rows) {
      int height = (int) row[0];
      long[] order = new long[(1 << height) - 1];
      for (int rank = 0; rank < order.length; rank++) {
        order[(int) MinWep.position(height, MinWep.nodeOfRank(height, rank)) - 1] = rank + 1L;
      }
      assertThat(order).isEqualTo(Arrays.copyOfRange(row, 1, row.length));
    }
  }

  @Test
  void placesNodesAsTheVectorsDoUpToHeight40() throws IOException {
    List<long[]> rows = rows("minwep-positions.tsv");
    assertThat(rows).anyMatch(row -> row[0] == MinWep.MAX_HEIGHT);
    for (long[] row : rows) {
      assertThat(MinWep.position((int) row[0], row[1])).as(Arrays.toString(row)).isEqualTo(row[2]);
    }
  }

  @Test
  void givesEveryNodeItsOwnPosition() {
    for (int height = 1; height <= 20; height++) {
      BitSet taken = new BitSet();
      for (long node = 1; node < 1L << height; node++) {
        taken.set((int) MinWep.position(height, node));
      }
      assertThat(taken.nextClearBit(1)).isEqualTo(1 << height);
    }
  }

  @Test
  void refusesWhatIsNotInTheTree() {
    assertThatIllegalArgumentException().isThrownBy(() -> MinWep.position(0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> MinWep.position(41, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> MinWep.position(3, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> MinWep.nodeOfRank(3, 7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MinWep.position(3, 8))
        .withMessage("node must be from 1 to 7: 8");
  }

  private static List<long[]> rows(String name) throws IOException {
    try (InputStream in = MinWepTest.class.getResourceAsStream("/vectors/" + name)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> Arrays.stream(line.split("\\s", -1)).mapToLong(Long::parseLong).toArray())
          .toList();
    }
  }
}
