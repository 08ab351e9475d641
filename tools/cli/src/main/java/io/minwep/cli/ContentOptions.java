package io.minwep.cli;

import io.minwep.KeyType;
import io.minwep.ValueType;
import io.minwep.cli.input.Column;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.RawInput;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.roaring.RoaringInput;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a build's input holds: its format, types and columns. */
final class ContentOptions {
  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "i64 (the default), u64, i32, u32, ipv4, string, hex, uuid or ip.")
  @Nullable KeyType type;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (the default), csv, tsv, jsonl or parquet; hosts, hibp, rir or mmdb, which imply"
              + " their types; raw: bare little-endian keys; sosd: the same after a count; roaring:"
              + " a portable Roaring bitmap of 32 or 64 bits. Parquet, JSON Lines, MaxMind DB and"
              + " compression are detected.")
  Format format = Format.TEXT;

  @Option(
      names = "--value-column",
      paramLabel = "COLUMN",
      converter = Column.Converter.class,
      description = "The column of values. Repeat it to store several as one JSON object.")
  List<Column> values = new ArrayList<>();

  @Option(
      names = "--value-type",
      paramLabel = "TYPE",
      description = "text (the default), integer, bytes, which are written in hex, or none.")
  @Nullable ValueType valueType;

  @Option(
      names = "--end-column",
      paramLabel = "COLUMN",
      converter = Column.Converter.class,
      description = "The column of the last key of each range.")
  @Nullable Column end;

  @Option(names = "--mask-host-bits", description = "Read 192.0.2.7/24 as 192.0.2.0/24.")
  boolean maskHostBits;

  /** Checks the options against the format that the sources have, and fills in what it implies. */
  ReadRequest request(Format actual, List<Source> sources, InputOptions reading)
      throws IOException {
    reading.table = format == Format.CSV || format == Format.TSV;
    if (format == Format.TSV && reading.delimiter == null) {
      reading.delimiter = '\t';
    }
    ValueType stored = valueType(actual);
    boolean impliesCountry = actual == Format.RIR && values.isEmpty() && stored != ValueType.NONE;
    ReadRequest request =
        new ReadRequest(
            keyType(actual, sources),
            reading,
            end,
            impliesCountry ? List.of(new Column("cc")) : values,
            stored,
            maskHostBits ? ReadRequest.Purpose.BUILD_MASKING_HOST_BITS : ReadRequest.Purpose.BUILD);
    if (actual.isRaw() && (request.type().isBytes() || !request.isList())) {
      throw new InputException(
          "--format " + actual, "it holds only integer keys; leave out columns, and check --type");
    }
    boolean hasFields = actual.valueType == ValueType.TEXT;
    if (!actual.keyTypes.isEmpty()
        && (reading.key != null || end != null || (!hasFields && !values.isEmpty()))) {
      throw new InputException(
          "--format " + actual,
          "it has fixed columns; leave out --key-column and --end-column"
              + (hasFields ? "" : " and --value-column"));
    }
    return request;
  }

  private ValueType valueType(Format actual) throws InputException {
    ValueType implied = values.isEmpty() ? actual.valueType : ValueType.TEXT;
    ValueType chosen = Objects.requireNonNullElse(valueType, implied);
    if (values.isEmpty()
        ? chosen != implied && chosen != ValueType.NONE
        : chosen == ValueType.NONE) {
      throw new InputException(
          "--value-type " + chosen, "a type of values and --value-column go together");
    }
    if (values.size() > 1
        && (chosen != ValueType.TEXT || Set.copyOf(values).size() < values.size())) {
      throw new InputException(
          "--value-column",
          "several columns are stored as one JSON text; name each once, and leave out"
              + " --value-type");
    }
    return chosen;
  }

  private KeyEncoding keyType(Format actual, List<Source> sources) throws IOException {
    if (type != null) {
      KeyEncoding chosen = KeyEncoding.of(type);
      if (!actual.keyTypes.isEmpty() && !actual.keyTypes.contains(chosen)) {
        throw new InputException(
            "--type " + type,
            "the format "
                + actual
                + " has "
                + actual.keyTypes.getFirst()
                + " keys; leave out --type");
      }
      return chosen;
    }
    if (actual == Format.ROARING) {
      return RoaringInput.typeOf(sources);
    }
    if (actual != Format.SOSD) {
      return actual.keyTypes.isEmpty() ? KeyEncoding.I64 : actual.keyTypes.getFirst();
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
}
