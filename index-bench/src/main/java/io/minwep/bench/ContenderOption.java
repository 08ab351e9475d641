package io.minwep.bench;

import io.minwep.bench.peers.Contender;
import io.minwep.builder.BuildOptions;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;

/** Chooses the build options, in a benchmark that measures one kind of index. */
final class ContenderOption {
  @Option(
      names = "--contender",
      paramLabel = "NAME",
      description = "The profile to build: bare, compact, balanced, fast or packed.")
  Contender chosen = Contender.BALANCED;

  BuildOptions buildOptions() throws IOException {
    Contender.checkSupported(List.of(chosen), Contender.minwepAnd());
    return chosen.buildOptions();
  }
}
