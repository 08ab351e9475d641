package io.minwep.cli.parquet;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.ColumnSchema;
import io.minwep.cli.input.Column;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.text.EntryParser;
import io.minwep.internal.Texts;
import io.minwep.internal.format.KeyEncoding;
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

  /** Creates a reader. */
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
      checkCodecs(file.getFileMetaData().rowGroups(), wanted);
      EntryParser parser = new EntryParser(request, () -> place(row));
      try (RowReader rows =
          guarded(() -> file.buildRowReader().projection(projection(all, wanted)).build())) {
        for (row = 1; guarded(rows::hasNext); row++) {
          List<Field> fields = guarded(() -> nextRow(rows, wanted));
          if (parser.isNull(fields.getFirst().text())) {
            parser.skipNull("null", all.size() > 1, report);
          } else {
            parser.send(fields, row, sink, report);
          }
        }
      }
      if (row - 1 != file.getFileMetaData().numRows()) {
        throw damaged("it has " + (row - 1) + " of " + file.getFileMetaData().numRows() + " rows");
      }
      for (ParquetColumn column : wanted) {
        column.finish();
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
      if (all.get(index).maxRepetitionLevel() > 0) {
        throw new InputException(
            path.toString(),
            "column " + column + " is nested in a list or a map; export it as a column of its own");
      }
      boolean isValue = chosen.size() >= request.columns().size() - request.values().size();
      chosen.add(
          new ParquetColumn(
              all.get(index), isValue ? valueType() : request.type(), () -> place(row)));
    }
    return chosen;
  }

  /** Returns the key type that is written as values are, or null for bytes. */
  private @Nullable KeyEncoding valueType() {
    return switch (request.valueType()) {
      case INTEGER -> KeyEncoding.I64;
      case BYTES -> null;
      default -> KeyEncoding.STRING;
    };
  }

  /**
   * Hardwood finds a projected column by splitting its name at dots, or else takes the first leaf
   * of that name at any depth. Where that would pick the wrong one, every column is read.
   */
  private static ColumnProjection projection(List<ColumnSchema> all, List<ParquetColumn> wanted) {
    for (ParquetColumn column : wanted) {
      List<String> path = column.schema.fieldPath().elements();
      boolean shadowed =
          path.size() == 1
              && all.subList(0, column.schema.columnIndex()).stream()
                  .anyMatch(other -> other.name().equals(path.getFirst()));
      if (shadowed || path.stream().anyMatch(name -> name.contains("."))) {
        return ColumnProjection.all();
      }
    }
    return ColumnProjection.columns(
        wanted.stream()
            .map(column -> column.schema.fieldPath().toString())
            .distinct()
            .toArray(String[]::new));
  }

  private void checkCodecs(List<RowGroup> groups, List<ParquetColumn> wanted)
      throws InputException {
    for (RowGroup group : groups) {
      for (ParquetColumn column : wanted) {
        CompressionCodec codec =
            guarded(() -> group.columns().get(column.schema.columnIndex()).metaData().codec());
        if (codec == CompressionCodec.BROTLI || codec == CompressionCodec.LZO) {
          throw new InputException(
              path.toString(),
              "it is compressed with %s, which is not supported; export it with zstd, Snappy, gzip or LZ4"
                  .formatted(codec == CompressionCodec.BROTLI ? "Brotli" : "LZO"));
        }
      }
    }
  }

  private static List<Field> nextRow(RowReader rows, List<ParquetColumn> wanted)
      throws InputException {
    rows.next();
    List<Field> fields = new ArrayList<>(wanted.size());
    for (ParquetColumn column : wanted) {
      fields.add(column.read(rows));
    }
    return fields;
  }

  /** Hardwood reports a damaged file by exceptions of many kinds. */
  private <T> T guarded(Callable<T> step) throws InputException {
    try {
      return step.call();
    } catch (InputException e) {
      throw e;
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
