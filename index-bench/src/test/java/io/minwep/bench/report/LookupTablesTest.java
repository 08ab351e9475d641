package io.minwep.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.peers.Contender;
import java.util.List;
import org.junit.jupiter.api.Test;

class LookupTablesTest {
  @Test
  void comparesEachContendersBestForkWithinOneWayOfCalling() {
    List<Measurement> measurements =
        List.of(
            measured(16, Contender.BALANCED, Calls.INDEPENDENT, 10, 30),
            measured(16, Contender.HASH_SET, Calls.INDEPENDENT, 90, 20),
            measured(24, Contender.BALANCED, Calls.INDEPENDENT, 10, 10),
            measured(24, Contender.HASH_SET, Calls.INDEPENDENT, 80, 80),
            measured(24, Contender.BALANCED, Calls.BATCHES, 1, 1));
    String text = LookupTables.of(new Results("", measurements)).replaceAll(" +", " ");
    assertThat(text)
        .contains("| 2^16 even, 64-bit | 10.0 (8.00) | 20.0 (8.00) |")
        .contains("| geometric mean | 4.00 |", "| lowest | 2.00 |");
    assertThat(text.substring(text.indexOf("batches"), text.indexOf("### Sizes")))
        .doesNotContain("hash set");
  }

  @Test
  void comparesSizesAndTheForksWithAndWithoutFlags() {
    List<Measurement> measurements =
        List.of(
            measured("even", ForkConfig.ARRAYS, Contender.BALANCED, 30, 800),
            measured("even", ForkConfig.NO_FLAGS, Contender.BALANCED, 40, 800),
            measured("even", ForkConfig.NO_FLAGS, Contender.ROARING, 80, 400),
            measured("dense", ForkConfig.NO_FLAGS, Contender.BALANCED, 10, 800),
            measured("dense", ForkConfig.NO_FLAGS, Contender.ROARING, 80, 25));
    String[] parts =
        LookupTables.of(new Results("", measurements)).replaceAll(" +", " ").split("### ", -1);
    assertThat(parts[2])
        .startsWith("no-flags, Java 25")
        .contains("| geometric mean | 4.00 |", "| geometric mean without dense | 2.00 |");
    assertThat(parts[3])
        .startsWith("no-flags beside arrays")
        .contains("| 100 even, 64-bit | 0.75 |", "| 100 dense, 64-bit | |");
    assertThat(parts[4])
        .startsWith("Sizes")
        .contains("| geometric mean without dense | 2.00 |", "| highest | 32.0 |");
  }

  private static Measurement measured(
      String keys, ForkConfig config, Contender contender, double nanos, long bytes) {
    return new Measurement(
        new Measurement.Keys(keys, 64, 100),
        config,
        "25",
        contender,
        Calls.INDEPENDENT,
        List.of(List.of(nanos)),
        bytes,
        0);
  }

  /** Returns two forks with these medians, each with one fast and one slow round. */
  private static Measurement measured(
      int power, Contender contender, Calls calls, double first, double second) {
    return new Measurement(
        new Measurement.Keys("even", 64, 1L << power),
        ForkConfig.ARRAYS,
        "25",
        contender,
        calls,
        List.of(List.of(0.1, first, 999.0), List.of(0.1, second, 999.0)),
        8L << power,
        0);
  }
}
