package io.minwep.cli.text;

import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadReport.Skip;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows below a heading. A list of keys that are not strings is a table of one column. */
final class TableReader {
  private final LineReader lines;
  private final ReadRequest request;
  private final ReadReport report;
  private final Preamble preamble;
  private final TableLayout layout;
  private final RecordReader records;
  private final EntryParser parser;
  private long number;
  private int width;

  /** Whether a line can be known as a rule by its look. Of strings, only in a console's table. */
  private boolean framed;

  TableReader(
      LineReader lines,
      ReadRequest request,
      ReadReport report,
      Preamble preamble,
      TableLayout layout) {
    this.lines = lines;
    this.request = request;
    this.report = report;
    this.preamble = preamble;
    this.layout = layout;
    records = new RecordReader(lines, layout.delimiter(), !request.options().noQuotes);
    parser = new EntryParser(request, this::place);
    width = layout.width();
    framed = preamble.isFramed() || !request.hasStringKeys();
  }

  void read(EntrySink sink) throws IOException {
    if (preamble.endsAtHeader()) {
      passHeader();
    } else {
      noteLikelyHeader();
    }
    boolean plain = !request.type().isBytes() && request.columns().size() == 1 && width == 1;
    DecimalFastPath decimals = new DecimalFastPath(request.type());
    for (String line; (line = lines.peek()) != null; ) {
      Skip skip = reasonToSkip(Unicode.trim(line));
      if (skip == null) {
        readRow(line, sink);
      } else {
        report.skip(skip, line);
        lines.skip();
      }
      if (plain && !request.acceptsNetworks()) {
        lines.pass(decimals);
      }
    }
    parser.finish();
  }

  private void passHeader() throws IOException {
    preamble.pass(String.valueOf(lines.peek()));
    width = layout.inside(records.next()).size();
    String below = lines.peek();
    if (below != null) {
      framed |= NonDataLines.isFrame(Unicode.trim(below));
      List<String> row = RecordReader.split(below, layout.delimiter(), !request.options().noQuotes);
      if (row.size() == width + 1 && row.getLast().isEmpty() && endsAlike(lines.ahead())) {
        width++;
      }
    }
  }

  /** Some programs end every row with a delimiter, but not the header. */
  private boolean endsAlike(List<String> rows) {
    return rows.stream().allMatch(row -> row.endsWith(String.valueOf(layout.delimiter())));
  }

  /** Nothing tells a header from a row of strings, so the user is told of one that may be. */
  private void noteLikelyHeader() throws IOException {
    String first = String.valueOf(lines.peek());
    if (request.hasStringKeys()
        && request.options().header == null
        && first.chars().noneMatch(Character::isDigit)) {
      report.note("the first row was read as data: if it names the columns, pass --header");
    }
  }

  private @Nullable Skip reasonToSkip(String line) {
    if (line.isEmpty()) {
      return Skip.BLANK;
    }
    if (framed && NonDataLines.isFrame(line)) {
      return Skip.FRAME;
    }
    if ((width > 1 || !request.hasStringKeys()) && preamble.repeats(line)) {
      return Skip.HEADING;
    }
    boolean keyIsFirst = layout.columns().getFirst() == 0;
    if (NonDataLines.isComment(line, request, keyIsFirst)) {
      return Skip.COMMENT;
    }
    if (line.startsWith("#")
        && request.options().comments == null
        && (request.hasStringKeys() || !keyIsFirst)) {
      if (width > 1 && line.indexOf(layout.delimiter()) < 0) {
        return Skip.COMMENT;
      }
      report.note("rows that start with # were read as data: to skip them, pass --comments");
    }
    return !request.hasStringKeys()
            && line.length() <= 2 * width + 2
            && NonDataLines.isEmptyRow(line)
        ? Skip.BLANK
        : null;
  }

  private void readRow(String line, EntrySink sink) throws IOException {
    number = lines.number();
    if (layout.delimiter() == ',' || (width == 1 && line.startsWith("\""))) {
      parser.numbers.trustCommas();
    }
    List<String> row = layout.inside(records.next());
    checkWidth(row, line);
    String key = NonDataLines.uncommented(layout.key(row), request);
    if (parser.isNull(key)) {
      parser.skipNull(key, layout.hasOtherData(row), report);
      return;
    }
    List<Field> fields = new ArrayList<>(layout.columns().size());
    for (int column : layout.columns()) {
      if (column >= row.size() && !request.options().ragged) {
        throw new InputException(
            place(),
            "%s has no column %s; mend the row, or pass --ragged to read it as empty"
                .formatted(Texts.quote(line), column + 1));
      }
      String field = fields.isEmpty() ? key : column < row.size() ? row.get(column) : "";
      fields.add(Field.of(Escapes.undo(field)));
    }
    parser.send(fields, number, sink, report);
  }

  private void checkWidth(List<String> row, String line) throws InputException {
    if (request.isList() && layout.hasOtherData(row)) {
      throw new InputException(
          place(),
          "%s has %s columns; choose with --key-column, and --value-column or --end-column"
              .formatted(Texts.quote(line), row.size()));
    }
    boolean wide = row.size() > width && layout.hasOtherData(row);
    boolean cut = row.size() < width && lines.ending().isEmpty();
    if ((wide || cut) && !request.options().ragged) {
      throw new InputException(
          place(),
          "%s has %s, and the table has %s; %s, or pass --ragged"
              .formatted(
                  Texts.quote(line),
                  ReadReport.count(row.size(), "column"),
                  width,
                  cut
                      ? "check that the file was not cut short"
                      : "quote a field that holds the delimiter, skip a title with --skip-lines"));
    }
  }

  private String place() {
    return lines.place(number);
  }
}
