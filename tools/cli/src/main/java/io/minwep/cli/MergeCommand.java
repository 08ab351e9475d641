package io.minwep.cli;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.Duplicates;
import io.minwep.builder.IndexMerger;
import io.minwep.builder.Overlaps;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.internal.ingest.TooFewKeysException;
import io.minwep.cli.input.InputException;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--overlaps",
      paramLabel = "RULE",
      description =
          "For ranges of several inputs that overlap: the narrowest, first or last wins, or join,"
              + " or fail. By default they are cut, and the parts that they share are duplicates.")
  @Nullable Overlaps overlaps;

  private final Streams streams;

  MergeCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    BuildOptions options = writing.options(output);
    try {
      long keys = merge(options);
      try (SortedIndex merged = SortedIndex.openAny(output, IndexOptions.defaults())) {
        streams.err().println(writing.summary(output, keys, merged.keyType(), List.of()));
      }
    } catch (RejectedKeyException e) {
      String other = input(e.otherPosition().orElse(e.position()));
      throw new InputException(
          input(e.position()),
          "a key %s (the other is in %s); %s".formatted(e.problem(), other, remedy(e)));
    } catch (TooFewKeysException e) {
      throw OutputOptions.explain(e, List.of());
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    return Main.OK;
  }

  private long merge(BuildOptions options) throws IOException {
    return switch (operation) {
      case UNION ->
          overlaps == null
              ? IndexMerger.union(inputs, output, options)
              : IndexMerger.union(inputs, output, options, overlaps);
      case INTERSECT ->
          overlaps == null
              ? IndexMerger.intersect(inputs, output, options)
              : IndexMerger.intersect(inputs, output, options, overlaps);
      // Only the first input's ranges are written, and they are disjoint.
      case SUBTRACT -> IndexMerger.subtract(inputs, output, options);
    };
  }

  private String remedy(RejectedKeyException refusal) throws IOException {
    String remedy = OutputOptions.remedy(refusal);
    if (refusal.reason() != RejectedKeyException.Reason.OVERLAP) {
      return remedy;
    }
    // The rules that choose a winner cut ranges, which not every merge can do.
    try (SortedIndex first = SortedIndex.openAny(inputs.getFirst(), IndexOptions.defaults())) {
      if (!KeyEncoding.of(first.keyType()).hasOneLength()) {
        return refusal.remedy();
      }
    }
    return writing.duplicates == Duplicates.KEEP
        ? remedy + ", in place of --duplicates keep"
        : remedy;
  }

  private String input(long position) {
    return inputs.get((int) position - 1).toString();
  }
}
