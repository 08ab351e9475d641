package io.minwep.cli.parquet;

import dev.hardwood.InputFile;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.ColumnSchema;
import io.minwep.ValueType;
import io.minwep.cli.input.Column;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.text.EntryParser;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.LogManager;
import org.jspecify.annotations.Nullable;

/** Reads columns of a Parquet file. Each field is read as its text would be. */
public final class ParquetInput implements Input {
  private final Path path;
  private final ReadRequest request;
  private final ReadReport report;
  private long row;

  /** Counts in the tally what it skips. */
  public ParquetInput(Path path, ReadRequest request, ReadReport report) {
    this.path = path;
    this.request = request;
    this.report = report;
  }

  @Override
  public void read(EntrySink sink) throws IOException {
    LogManager.getLogManager().reset(); // Hardwood would log to standard error.
    try (ParquetFileReader file = guarded(() -> ParquetFileReader.open(InputFile.of(path)))) {
      List<ColumnSchema> all = file.getFileSchema().getColumns();
      List<ParquetColumn> wanted = choose(all);
      String[] names = wanted.stream().map(ParquetColumn::name).distinct().toArray(String[]::new);
      EntryParser parser = new EntryParser(request, () -> place(row));
      try (RowReader rows =
          guarded(
              () -> file.buildRowReader().projection(ColumnProjection.columns(names)).build())) {
        for (row = 1; guarded(rows::hasNext); row++) {
          List<String> fields = guarded(() -> nextRow(rows, wanted));
          if (parser.isNull(fields.getFirst())) {
            parser.skipNull("null", all.size() > 1, report);
          } else {
            sink.add(parser.parse(fields), row);
          }
        }
      }
      if (row - 1 != file.getFileMetaData().numRows()) {
        throw damaged("it has " + (row - 1) + " of " + file.getFileMetaData().numRows() + " rows");
      }
      parser.finish();
    }
  }

  @Override
  public String place(long number) {
    return path + ", row " + number;
  }

  private List<ParquetColumn> choose(List<ColumnSchema> all) throws InputException {
    List<String> names = all.stream().map(column -> column.fieldPath().toString()).toList();
    String listed = Texts.quote(String.join(", ", names));
    if (request.isList() && all.size() > 1) {
      throw new InputException(
          path.toString(), "it has the columns " + listed + "; choose with --key-column");
    }
    List<ParquetColumn> chosen = new ArrayList<>();
    for (Column column : request.columns()) {
      int index = column.findIn(names, path.toString());
      if (index < 0) {
        throw new InputException(
            path.toString(), "it has no column " + column + "; choose among " + listed);
      }
      boolean isValue = request.value() != null && chosen.size() == request.columns().size() - 1;
      boolean asText = isValue ? request.valueType() == ValueType.TEXT : request.hasStringKeys();
      chosen.add(new ParquetColumn(all.get(index), asText, path.toString()));
    }
    return chosen;
  }

  private static List<String> nextRow(RowReader rows, List<ParquetColumn> wanted) {
    rows.next();
    List<String> fields = new ArrayList<>(wanted.size());
    for (ParquetColumn cells : wanted) {
      fields.add(cells.text(rows));
    }
    return fields;
  }

  /** Hardwood reports a damaged file by exceptions of many kinds. */
  private <T> T guarded(Callable<T> step) throws InputException {
    try {
      return step.call();
    } catch (Exception | LinkageError e) {
      throw damaged(e.getMessage());
    }
  }

  private InputException damaged(@Nullable String detail) {
    return new InputException(
        path.toString(),
        "it cannot be read as Parquet (%s); check that it was not cut short, or export it again"
            .formatted(String.valueOf(detail).replace('\n', ' ')));
  }
}
