package io.minwep.cli;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexMerger;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.internal.ingest.TooFewKeysException;
import io.minwep.cli.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Makes a new index from others, which may include the one that it replaces.",
    sortOptions = false,
    footer = "  minwep merge union all.mwep changes.mwep --duplicates last -o all.mwep")
final class MergeCommand implements Callable<Integer> {
  enum Operation {
    UNION,
    INTERSECT,
    SUBTRACT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(
      index = "0",
      paramLabel = "OPERATION",
      description =
          "union: what any holds. intersect: what all hold. subtract: what only the first holds.")
  Operation operation = Operation.UNION;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "INDEX", description = "The inputs.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = OutputOptions.HELP)
  Path output = Path.of("");

  @Mixin OutputOptions writing = new OutputOptions();

  private final Streams streams;

  MergeCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    BuildOptions options = writing.options(output);
    try {
      long keys =
          switch (operation) {
            case UNION -> IndexMerger.union(inputs, output, options);
            case INTERSECT -> IndexMerger.intersect(inputs, output, options);
            case SUBTRACT -> IndexMerger.subtract(inputs, output, options);
          };
      try (SortedIndex merged = SortedIndex.openAny(output, IndexOptions.defaults())) {
        streams.err().println(writing.summary(output, keys, merged.keyType(), List.of()));
      }
    } catch (RejectedKeyException e) {
      String other = input(e.otherPosition().orElse(e.position()));
      throw new InputException(
          input(e.position()),
          "a key %s (the other is in %s); %s"
              .formatted(e.problem(), other, OutputOptions.remedy(e)));
    } catch (TooFewKeysException e) {
      throw OutputOptions.explain(e, List.of());
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    return Main.OK;
  }

  private String input(long position) {
    return inputs.get((int) position - 1).toString();
  }
}
