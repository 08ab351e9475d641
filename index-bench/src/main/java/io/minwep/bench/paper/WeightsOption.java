package io.minwep.bench.paper;

import io.minwep.bench.layouts.Weights;
import picocli.CommandLine.Option;

/** The {@code --weights} option. */
final class WeightsOption {
  @Option(names = "--weights", paramLabel = "KIND", description = "geometric or exact.")
  Weights kind = Weights.GEOMETRIC;
}
