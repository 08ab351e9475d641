package io.minwep.cli;

import static java.util.Objects.requireNonNull;

import io.minwep.builder.BuildOptions;
import io.minwep.builder.Overlaps;
import io.minwep.builder.SortedIndexBuilder;
import io.minwep.builder.internal.ingest.TooFewKeysException;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.format.TreeShape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "build",
    description = "Builds an index from keys in any order.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  minwep build ids.txt.gz --type u32 -o ids.mwep",
      "  minwep build users.csv --key-column id --value-column name -o users.mwep",
      "  minwep build hosts --format hosts --preview"
    })
final class BuildCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      description = "The files or folders to read, in turn. With none, or -, standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "INDEX",
      description = OutputOptions.HELP)
  @Nullable Path output;

  @Option(names = "--preview", description = "Write nothing, and show how the input would be read.")
  boolean preview;

  @Mixin OutputOptions writing = new OutputOptions();

  @Mixin ContentOptions content = new ContentOptions();

  @Option(
      names = "--overlaps",
      paramLabel = "RULE",
      description =
          "For ranges that overlap: the narrowest, first or last wins, or fail. By default they"
              + " join, and are an error if their values differ.")
  Overlaps overlaps = Overlaps.JOIN;

  @Option(
      names = "--coalesce",
      description = "Store adjacent ranges or keys with equal values as one range.")
  boolean coalesce;

  @Option(names = "--sorted", description = "Refuse keys that are out of order; do not sort them.")
  boolean sorted;

  @Option(
      names = "--sort-memory",
      paramLabel = "MIB",
      description = "The heap for sorting. By default a quarter of it, up to 512 MiB.")
  @Nullable Integer sortMemory;

  @Mixin InputOptions reading = new InputOptions();

  private final Streams streams;

  BuildCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (output == null && !preview) {
      throw new ParameterException(spec.commandLine(), "Missing required option: '--output=INDEX'");
    }
    BuildInputs inputs = new BuildInputs(files, streams.in(), content, reading);
    if (preview) {
      new Preview(inputs, streams.out()).print();
    } else {
      streams.err().println(build(inputs, requireNonNull(output)));
    }
    return Main.OK;
  }

  /** Writes the index, and returns the summary. */
  private String build(BuildInputs inputs, Path index) throws IOException {
    inputs.checkNotReplacedBy(index);
    ReadReport report = new ReadReport();
    List<Input> readers = new ArrayList<>();
    for (BuildInputs.Part part : inputs.parts) {
      readers.add(inputs.open(part, report));
    }
    try (SortedIndexBuilder builder = create(index, options(index, inputs.request, readers));
        Progress progress = new Progress(streams, inputs.sources)) {
      inputs.sources.forEach(source -> source.observe(progress::advance));
      IndexLoader loader = new IndexLoader(builder, inputs.request.type(), readers, report);
      loader.readAll();
      progress.finishing();
      loader.finish();
      List<String> facts = new ArrayList<>();
      facts.add(ReadReport.count(builder.duplicateCount(), "duplicate") + " dropped");
      if (builder.overlapCount() > 0) {
        facts.add(
            ReadReport.count(builder.overlapCount(), "overlap")
                + (overlaps == Overlaps.JOIN ? " joined" : " resolved"));
      }
      facts.add(report.skipped());
      return writing.summary(index, builder.size(), builder.keyType(), facts) + report.notes();
    } catch (TooFewKeysException e) {
      throw OutputOptions.explain(e, List.of(report.skipped()));
    }
  }

  private static SortedIndexBuilder create(Path index, BuildOptions options) throws IOException {
    try {
      return SortedIndexBuilder.createAny(index, options);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e); // The options contradict each other.
    }
  }

  private BuildOptions options(Path index, ReadRequest request, List<Input> inputs)
      throws IOException {
    long keys = 0;
    for (Input input : inputs) {
      long count = input.count().orElse(-1);
      keys = count < 0 || keys < 0 ? -1 : keys + count;
    }
    BuildOptions options =
        writing
            .options(index)
            .withKeyType(request.type().type())
            .withValueType(request.valueType())
            .withRanges(
                coalesce
                    || request.end() != null
                    || (request.acceptsNetworks() && !content.format.isRaw()))
            .withOverlaps(overlaps)
            .withCoalescing(coalesce)
            .withSorting(!sorted)
            .withExpectedKeys(Math.clamp(keys, 0, TreeShape.MAX_KEYS));
    if (sortMemory == null) {
      return options;
    }
    long max = (Runtime.getRuntime().maxMemory() / 2) >> 20;
    if (sortMemory < 1 || sortMemory > max) {
      throw new InputException(
          "--sort-memory " + sortMemory,
          "give from 1 to " + max + ", half of the heap, or allow more, as with JAVA_OPTS=-Xmx4g");
    }
    return options.withSortMemory((long) sortMemory << 20);
  }
}
