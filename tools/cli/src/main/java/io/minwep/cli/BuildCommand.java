package io.minwep.cli;

import io.minwep.KeyType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.Duplicates;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.WriteMethod;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.KeyParser;
import io.minwep.cli.input.KeyReader;
import io.minwep.cli.input.RawReader;
import io.minwep.cli.input.Source;
import io.minwep.cli.input.TextReader;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "build",
    description = "Builds an index from keys in ascending order.",
    sortOptions = false,
    footer = "  sort -n ids.txt | minwep build --type u32 -o ids.mwep")
final class BuildCommand implements Callable<Integer> {
  private static final Path DASH = Path.of("-");

  enum Format {
    TEXT,
    RAW
  }

  enum Repeats {
    FAIL(Duplicates.FAIL),
    FIRST(Duplicates.COLLAPSE),
    LAST(Duplicates.COLLAPSE),
    KEEP(Duplicates.KEEP);

    final Duplicates policy;

    Repeats(Duplicates policy) {
      this.policy = policy;
    }
  }

  @Parameters(
      paramLabel = "FILE",
      description = "The files to read, one after another. With none, or -, standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The index to write. It replaces an older one in a single step.")
  Path output = Path.of("");

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "i64 (the default), u64, i32, u32 or ipv4.")
  KeyType type = KeyType.I64;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default): a key on each line. raw: bare little-endian keys.")
  Format format = Format.TEXT;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description = "For equal keys: store the first (the default) or last, keep all, or fail.")
  Repeats repeats = Repeats.FIRST;

  @Option(
      names = "--sorted",
      description = "State that the keys are in order. Keys out of order are refused either way.")
  boolean sorted;

  @Option(
      names = "--writer",
      paramLabel = "WRITER",
      description = "channel (the default), or mapped: the same file through Chronicle Bytes.")
  WriteMethod writer = WriteMethod.CHANNEL;

  private final Streams streams;

  BuildCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    KeyEncoding encoding = KeyEncoding.valueOf(type.name());
    List<Source> sources = sources();
    long bytes = Source.totalLength(sources).orElse(0);
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(type)
            .withWriteMethod(writer)
            .withDuplicates(repeats.policy)
            .withExpectedKeys(format == Format.RAW ? bytes / encoding.bytes() : 0);
    Feed feed;
    try (IndexBuilder builder = IndexBuilder.create(output, options);
        Progress progress = new Progress(streams, sources)) {
      feed = new Feed(builder, encoding);
      for (Source source : sources) {
        try (KeyReader reader = open(source.observed(progress::advance), encoding)) {
          feed.addAll(reader);
        }
      }
      progress.finishing();
      builder.finish();
    }
    streams
        .err()
        .format(
            Locale.ROOT,
            "%s: %s, %d bytes, %.1f s%n",
            output,
            feed.summary(),
            Files.size(output),
            (System.nanoTime() - start) / 1e9);
    return Main.OK;
  }

  private List<Source> sources() throws IOException {
    if (output.equals(DASH)) {
      throw new InputException("-o -", "an index cannot go to standard output; name a file");
    }
    List<Source> sources = new ArrayList<>();
    for (Path file : files.isEmpty() ? List.of(DASH) : files) {
      sources.add(file.equals(DASH) ? Source.of(streams.in()) : Source.of(file));
      Path read = file.equals(DASH) ? Path.of("/dev/stdin") : file;
      if (Files.isRegularFile(output) && Files.exists(read) && Files.isSameFile(read, output)) {
        throw new InputException(
            output.toString(), "the index would replace its own input; give -o another name");
      }
    }
    return sources;
  }

  private KeyReader open(Source source, KeyEncoding encoding) throws IOException {
    return switch (format) {
      case TEXT -> new TextReader(source, new KeyParser(encoding));
      case RAW -> new RawReader(source, encoding);
    };
  }
}
