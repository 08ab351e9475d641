package io.minwep.cli;

import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.RawInput;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.parquet.ParquetInput;
import io.minwep.cli.text.TextInput;
import java.util.Locale;

/** The formats that a build reads. */
enum Format {
  TEXT,
  CSV,
  TSV,
  RAW,
  SOSD,
  PARQUET;

  /** Tells whether it holds integers and nothing else. */
  boolean isRaw() {
    return this == RAW || this == SOSD;
  }

  Input input(Source source, ReadRequest request, ReadReport report) throws InputException {
    if (isRaw()) {
      if (request.type().isBytes() || !request.isList()) {
        throw new InputException(
            "--format " + this, "it holds integer keys alone; leave out columns, and check --type");
      }
      return this == RAW
          ? RawInput.raw(source, request.type())
          : RawInput.sosd(source, request.type());
    }
    if (source.parquetFile().isPresent()) {
      return new ParquetInput(source.parquetFile().orElseThrow(), request, report);
    }
    if (this == PARQUET) {
      throw new InputException(
          source.name(), "this is no Parquet file, and a pipe will not do; name one, unpacked");
    }
    return new TextInput(source, request, report);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
