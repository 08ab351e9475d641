package io.minwep.cli.parquet;

import dev.hardwood.InputFile;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.ColumnSchema;
import io.minwep.ValueType;
import io.minwep.cli.input.Column;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.Receiver;
import io.minwep.cli.input.Request;
import io.minwep.cli.input.Tally;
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
  private final Request request;
  private final Tally tally;
  private long row;

  /** Counts in the tally what it skips. */
  public ParquetInput(Path path, Request request, Tally tally) {
    this.path = path;
    this.request = request;
    this.tally = tally;
  }

  @Override
  public void read(Receiver receiver) throws IOException {
    LogManager.getLogManager().reset(); // Hardwood would log to standard error.
    try (ParquetFileReader file = guarded(() -> ParquetFileReader.open(InputFile.of(path)))) {
      List<ColumnSchema> all = file.getFileSchema().getColumns();
      List<Cells> wanted = choose(all);
      String[] names = wanted.stream().map(Cells::name).distinct().toArray(String[]::new);
      EntryParser parser = new EntryParser(request, () -> place(row));
      try (RowReader rows =
          guarded(
              () -> file.buildRowReader().projection(ColumnProjection.columns(names)).build())) {
        for (row = 1; guarded(rows::hasNext); row++) {
          List<String> fields = guarded(() -> nextRow(rows, wanted));
          if (parser.isNull(fields.getFirst())) {
            parser.skipNull("null", all.size() > 1, tally);
          } else {
            receiver.add(parser.parse(fields), row);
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

  private List<Cells> choose(List<ColumnSchema> all) throws InputException {
    List<String> names = all.stream().map(column -> column.fieldPath().toString()).toList();
    String listed = Texts.quote(String.join(", ", names));
    if (request.isList() && all.size() > 1) {
      throw new InputException(
          path.toString(), "it has the columns " + listed + "; choose with --key-column");
    }
    List<Cells> chosen = new ArrayList<>();
    for (Column column : request.columns()) {
      int index = column.findIn(names, path.toString());
      if (index < 0) {
        throw new InputException(
            path.toString(), "it has no column " + column + "; choose among " + listed);
      }
      boolean isValue = request.value() != null && chosen.size() == request.columns().size() - 1;
      boolean asText = isValue ? request.valueType() == ValueType.TEXT : request.takesAnyText();
      chosen.add(new Cells(all.get(index), asText, path.toString()));
    }
    return chosen;
  }

  private static List<String> nextRow(RowReader rows, List<Cells> wanted) {
    rows.next();
    List<String> fields = new ArrayList<>(wanted.size());
    for (Cells cells : wanted) {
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
