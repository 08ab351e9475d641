package io.minwep.cli;

import io.minwep.ValueType;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.RawInput;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.lists.HibpInput;
import io.minwep.cli.lists.HostsInput;
import io.minwep.cli.lists.MmdbInput;
import io.minwep.cli.lists.RirInput;
import io.minwep.cli.parquet.ParquetInput;
import io.minwep.cli.roaring.RoaringInput;
import io.minwep.cli.text.TextInput;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The formats that a build reads. */
enum Format {
  TEXT,
  CSV,
  TSV,
  JSONL,
  PARQUET,
  RAW,
  SOSD,
  ROARING,
  HOSTS(ValueType.NONE, KeyEncoding.STRING),
  HIBP(ValueType.INTEGER, KeyEncoding.HEX),
  RIR(ValueType.TEXT, KeyEncoding.IP, KeyEncoding.IPV4),
  MMDB(ValueType.TEXT, KeyEncoding.IP, KeyEncoding.IPV4);

  /** The type of its values, when no column is chosen. */
  final ValueType valueType;

  /** The key types that it allows, the default first; or none if it allows any. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<KeyEncoding> keyTypes;

  Format() {
    this(ValueType.NONE);
  }

  Format(ValueType valueType, KeyEncoding... keyTypes) {
    this.valueType = valueType;
    this.keyTypes = List.of(keyTypes);
  }

  /** Tells whether it holds binary integers and nothing else. */
  boolean isRaw() {
    return this == RAW || this == SOSD || this == ROARING;
  }

  /** Returns the format of one source, which its content may decide. */
  Format of(Source source) throws IOException {
    if (isRaw() || !keyTypes.isEmpty()) {
      return this;
    }
    if (source.parquetFile().isPresent()) {
      return PARQUET;
    }
    return this == TEXT && source.isMmdb() ? MMDB : this;
  }

  Input input(Source source, ReadRequest request, ReadReport report) throws InputException {
    report.detect("format", toString());
    return switch (this) {
      case TEXT, CSV, TSV, JSONL -> new TextInput(source, request, report, this == JSONL);
      case PARQUET ->
          new ParquetInput(
              source.parquetFile().orElseThrow(() -> notParquet(source)), request, report);
      case RAW -> RawInput.raw(source, request.type());
      case SOSD -> RawInput.sosd(source, request.type());
      case ROARING -> new RoaringInput(source, request.type(), report);
      case HOSTS -> new HostsInput(source, request, report);
      case HIBP -> new HibpInput(source, request, report);
      case RIR -> new RirInput(source, request, report);
      case MMDB -> new MmdbInput(source, request, report);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static InputException notParquet(Source source) {
    return new InputException(
        source.name(), "this is not a Parquet file; name one that is uncompressed, and not a pipe");
  }
}
