package io.minwep.cli.text;

import io.minwep.cli.input.InputException;
import io.minwep.cli.input.Receiver;
import io.minwep.cli.input.Request;
import io.minwep.cli.input.Tally;
import io.minwep.cli.input.Tally.Skip;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows below a heading. A list of keys that are not strings is a table of one column. */
final class TableReader {
  private final Lines lines;
  private final Request request;
  private final Tally tally;
  private final Heading heading;
  private final Layout layout;
  private final Records records;
  private final EntryParser parser;
  private long number;
  private int width;

  /** Whether a line can be known as a rule by its look. Of strings, only in a console's table. */
  private boolean framed;

  TableReader(Lines lines, Request request, Tally tally, Heading heading, Layout layout) {
    this.lines = lines;
    this.request = request;
    this.tally = tally;
    this.heading = heading;
    this.layout = layout;
    records = new Records(lines, layout.delimiter(), !request.options().noQuotes);
    parser = new EntryParser(request, this::place);
    width = layout.width();
    framed = heading.isFramed() || !request.takesAnyText();
  }

  void read(Receiver receiver) throws IOException {
    if (heading.endsAtHeader()) {
      passHeader();
    } else {
      noteLikelyHeader();
    }
    boolean plain = !request.type().isBytes() && request.columns().size() == 1 && width == 1;
    DecimalLines decimals = new DecimalLines(request.type());
    for (String line; (line = lines.peek()) != null; ) {
      Skip skip = reasonToSkip(Unicode.trim(line));
      if (skip == null) {
        readRow(line, receiver);
      } else {
        tally.skip(skip, line);
        lines.skip();
      }
      if (plain && !request.takesNetworks()) {
        lines.pass(decimals);
      }
    }
    parser.finish();
  }

  private void passHeader() throws IOException {
    heading.pass(String.valueOf(lines.peek()));
    width = layout.inside(records.next()).size();
    String below = lines.peek();
    if (below != null) {
      framed |= Trimmings.isFrame(Unicode.trim(below));
      List<String> row = Records.split(below, layout.delimiter(), !request.options().noQuotes);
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
    if (request.takesAnyText()
        && request.options().header == null
        && first.chars().noneMatch(Character::isDigit)) {
      tally.note("the first row was read as data: if it names the columns, pass --header");
    }
  }

  private @Nullable Skip reasonToSkip(String line) {
    if (line.isEmpty()) {
      return Skip.BLANK;
    }
    if (framed && Trimmings.isFrame(line)) {
      return Skip.FRAME;
    }
    if ((width > 1 || !request.takesAnyText()) && heading.repeats(line)) {
      return Skip.HEADING;
    }
    boolean keyIsFirst = layout.columns().getFirst() == 0;
    if (Trimmings.isComment(line, request, keyIsFirst)) {
      return Skip.COMMENT;
    }
    if (line.startsWith("#")
        && request.options().comments == null
        && (request.takesAnyText() || !keyIsFirst)) {
      if (width > 1 && line.indexOf(layout.delimiter()) < 0) {
        return Skip.COMMENT;
      }
      tally.note("rows that start with # were read as data: to skip them, pass --comments");
    }
    return !request.takesAnyText() && line.length() <= 2 * width + 2 && Trimmings.isEmptyRow(line)
        ? Skip.BLANK
        : null;
  }

  private void readRow(String line, Receiver receiver) throws IOException {
    number = lines.number();
    if (layout.delimiter() == ',' || (width == 1 && line.startsWith("\""))) {
      parser.numerals.trustCommas();
    }
    List<String> row = layout.inside(records.next());
    checkWidth(row, line);
    String key = Trimmings.uncommented(layout.key(row), request);
    if (parser.isNull(key)) {
      parser.skipNull(key, layout.hasOtherData(row), tally);
      return;
    }
    List<String> fields = new ArrayList<>(layout.columns().size());
    for (int column : layout.columns()) {
      if (column >= row.size() && !request.options().ragged) {
        throw new InputException(
            place(),
            "%s has no column %s; mend the row, or pass --ragged to read it as empty"
                .formatted(Texts.quote(line), column + 1));
      }
      String field = fields.isEmpty() ? key : column < row.size() ? row.get(column) : "";
      fields.add(Escapes.undo(field));
    }
    receiver.add(parser.parse(fields), number);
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
                  Tally.count(row.size(), "column"),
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
