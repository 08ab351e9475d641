package io.minwep.cli;

import io.minwep.KeyType;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.SortedIndexBuilder;
import io.minwep.cli.input.Column;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.RawInput;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.TreeShape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "build",
    description = "Builds an index from keys in any order.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  minwep build ids.txt.gz --type u32 -o ids.mwep",
      "  minwep build users.csv --key-column id --value-column name -o users.mwep"
    })
final class BuildCommand implements Callable<Integer> {
  private static final Path DASH = Path.of("-");

  @Parameters(
      paramLabel = "FILE",
      description = "The files to read, one after another. With none, or -, standard input.")
  List<Path> files = new ArrayList<>();

  @Mixin OutputOptions target = new OutputOptions();

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "i64 (the default), u64, i32, u32, ipv4, string, hex, uuid or ip.")
  @Nullable KeyType type;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (the default), csv, tsv or parquet; raw: bare little-endian keys; sosd: the same"
              + " after a count. Parquet, gzip and zstd are known by their content.")
  Format format = Format.TEXT;

  @Option(
      names = "--value-column",
      paramLabel = "COLUMN",
      converter = Column.Converter.class,
      description = "The column of values.")
  @Nullable Column value;

  @Option(
      names = "--value-type",
      paramLabel = "TYPE",
      description = "text (the default), integer, or bytes, which are written in hex.")
  @Nullable ValueType valueType;

  @Option(
      names = "--end-column",
      paramLabel = "COLUMN",
      converter = Column.Converter.class,
      description = "The column of the last key of each range.")
  @Nullable Column end;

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
    List<Source> sources = sources();
    ReadRequest request = request(sources);
    ReadReport report = new ReadReport();
    List<Input> inputs = new ArrayList<>();
    for (Source source : sources) {
      inputs.add(format.input(source, request, report));
    }
    String summary;
    try (SortedIndexBuilder builder =
            SortedIndexBuilder.createAny(target.path, options(request, inputs));
        Progress progress = new Progress(streams, sources)) {
      sources.forEach(source -> source.observe(progress::advance));
      IndexLoader loader = new IndexLoader(builder, request.type(), inputs);
      loader.build(progress::finishing);
      String dropped = ReadReport.count(loader.given() - builder.size(), "duplicate") + " dropped";
      summary =
          target.summary(builder.size(), builder.keyType(), List.of(dropped, report.skipped()));
    }
    streams.err().println(summary + report.notes());
    return Main.OK;
  }

  private List<Source> sources() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Path file : files.isEmpty() ? List.of(DASH) : files) {
      sources.add(file.equals(DASH) ? Source.of(streams.in(), reading) : Source.of(file, reading));
      Path read = file.equals(DASH) ? Path.of("/dev/stdin") : file;
      if (Files.isRegularFile(target.path)
          && Files.exists(read)
          && Files.isSameFile(read, target.path)) {
        throw new InputException(
            target.path.toString(), "the index would replace its own input; give -o another name");
      }
    }
    return sources;
  }

  private ReadRequest request(List<Source> sources) throws InputException {
    if (valueType != null && (value == null) != (valueType == ValueType.NONE)) {
      throw new InputException(
          "--value-type " + valueType, "a type of values and --value-column go together");
    }
    reading.table = format == Format.CSV || format == Format.TSV;
    if (format == Format.TSV && reading.delimiter == null) {
      reading.delimiter = '\t';
    }
    ValueType values =
        value == null ? ValueType.NONE : valueType == null ? ValueType.TEXT : valueType;
    return new ReadRequest(keyType(sources), reading, end, value, values, true);
  }

  private KeyEncoding keyType(List<Source> sources) throws InputException {
    if (type != null || format != Format.SOSD) {
      return type == null ? KeyEncoding.I64 : KeyEncoding.of(type);
    }
    for (Source source : sources) {
      if (RawInput.sosdType(source).isEmpty()) {
        throw new InputException(
            source.name(), "its name has neither _uint32 nor _uint64; pass --type u32 or u64");
      }
    }
    return sources.stream()
        .map(source -> RawInput.sosdType(source).orElseThrow())
        .max(Comparator.comparingInt(KeyEncoding::bytes))
        .orElseThrow();
  }

  private BuildOptions options(ReadRequest request, List<Input> inputs) throws IOException {
    long keys = 0;
    for (Input input : inputs) {
      long count = input.count().orElse(-1);
      keys = count < 0 || keys < 0 ? -1 : keys + count;
    }
    BuildOptions options =
        target
            .options()
            .withKeyType(request.type().type())
            .withValueType(request.valueType())
            .withRanges(end != null || (request.acceptsNetworks() && !format.isRaw()))
            .withSorting(!sorted)
            .withExpectedKeys(Math.clamp(keys, 0, TreeShape.MAX_KEYS));
    if (sortMemory == null) {
      return options;
    }
    long most = (Runtime.getRuntime().maxMemory() / 2) >> 20;
    if (sortMemory < 1 || sortMemory > most) {
      throw new InputException(
          "--sort-memory " + sortMemory,
          "give from 1 to " + most + ", half of the heap, or allow more, as with JAVA_OPTS=-Xmx4g");
    }
    return options.withSortMemory((long) sortMemory << 20);
  }
}
