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

/**
 * Reads the rows below a preamble. A list of keys that are not strings is a table of one column.
 */
final class TableReader {
  private final LineReader lines;
  private final ReadRequest request;
  private final ReadReport report;
  private final Preamble preamble;
  private final TableLayout layout;
  private final RecordReader records;
  private final EntryParser parser;
  private final RowSplitter splitter;
  private final boolean allowsRemarks;

  /** Whether rows of words differ in length, so that a field may have been split at a space. */
  private final boolean unevenWords;

  private long number;
  private int width;
  private boolean notedQuotedLines;

  /**
   * Whether to skip rules and row counts. Strings may look like them, except in a console's table.
   */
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
    records = new RecordReader(lines, layout.delimiter(), request.options());
    splitter = preamble.splitter;
    allowsRemarks = splitter.allowsRemarks(layout);
    unevenWords = layout.splitsWords() && !preamble.detector.hasSameWidthBelow(layout);
    parser = new EntryParser(request, this::place);
    width = layout.width();
    framed = preamble.isFramed() || !request.hasStringKeys();
  }

  void read(EntrySink sink) throws IOException {
    report.detect("delimiter", layout.describeDelimiter());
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
    String header = String.valueOf(lines.peek());
    preamble.pass(header);
    lines.replace(splitter.stripComment(header, layout));
    width = layout.inside(records.next()).size();
    String below = lines.peek();
    if (below != null) {
      framed |= NonDataLines.isFrame(Unicode.trim(below));
      List<String> row = splitter.split(below, layout.delimiter());
      if (row.size() == width + 1 && row.getLast().isEmpty() && endsAlike(lines.ahead())) {
        width++;
      }
    }
  }

  /** Some programs end every row with a delimiter, but not the header. */
  private boolean endsAlike(List<String> rows) {
    return rows.stream().allMatch(row -> row.endsWith(String.valueOf(layout.delimiter())));
  }

  /** A header cannot be told from a row of strings, so this warns of a likely one. */
  private void noteLikelyHeader() throws IOException {
    String first = String.valueOf(lines.peek());
    if (ParseHints.isHostsLine(first) && (request.hasAddressKeys() || layout.neededWidth() == 1)) {
      report.note(ParseHints.HOSTS);
    }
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
    if (splitter.comments.isComment(line, keyIsFirst)) {
      return Skip.COMMENT;
    }
    if (line.startsWith("#")
        && request.options().comments == null
        && (request.hasStringKeys() || !keyIsFirst)) {
      if (width > 1 && line.indexOf(layout.splitsWords() ? ' ' : layout.delimiter()) < 0) {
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
    List<String> row = nextRow(splitter.stripComment(line, layout));
    checkWidth(row, line);
    String key = splitter.comments.stripFromKey(layout.key(row));
    if (parser.isNull(key)) {
      parser.skipNull(key, layout.hasOtherData(row), report);
      return;
    }
    List<Field> fields = new ArrayList<>(layout.columns().size());
    for (int column : layout.columns()) {
      if (column >= row.size() && !request.options().ragged) {
        throw new InputException(
            place(),
            "%s has no column %s; mend the row, or check --delimiter%s"
                .formatted(
                    Texts.quote(line),
                    column + 1,
                    splitter.splitIgnoringQuotes(line, TableLayout.WORDS).size() > row.size()
                        ? ""
                        : ", or pass --ragged to read it as empty"));
      }
      String field = fields.isEmpty() ? key : column < row.size() ? row.get(column) : "";
      fields.add(Field.of(Escapes.undo(field)));
    }
    parser.send(fields, number, sink, report);
  }

  private List<String> nextRow(String line) throws IOException {
    if (allowsRemarks) {
      // Quotes in a remark mean nothing, unless it goes on to a line that is not a row.
      List<String> words = splitter.splitIgnoringQuotes(line, TableLayout.WORDS);
      if (splitter.holdsKey(words, layout) && (line.indexOf('"') < 0 || isFollowedByRow())) {
        lines.skip();
        return words;
      }
    }
    lines.replace(line);
    List<String> row = layout.inside(records.next());
    checkQuotedLines();
    return row;
  }

  private boolean isFollowedByRow() {
    return lines.ahead().stream()
        .findFirst()
        .map(next -> splitter.comments.isComment(Unicode.trim(next), true) || looksLikeRow(next))
        .orElse(true);
  }

  /**
   * Two stray quotes would swallow the rows between them. Only CSV defines quoted line breaks, so
   * there this is a note, and elsewhere an error.
   */
  private void checkQuotedLines() throws InputException {
    List<String> spanned = records.recordLines();
    if (spanned.size() < 2
        || request.options().multiline
        || spanned.stream().skip(1).noneMatch(this::looksLikeRow)) {
      return;
    }
    String problem = "a quoted field spans lines that look like rows";
    String remedy =
        "pass --no-quotes if quotes are ordinary text in this file, or --multiline if the field is"
            + " meant";
    if (layout.delimiter() != ',' && layout.delimiter() != ';') {
      throw new InputException(place(), problem + "; " + remedy);
    }
    if (!notedQuotedLines) {
      report.note(place() + ": " + problem + ": " + remedy);
      notedQuotedLines = true;
    }
  }

  private boolean looksLikeRow(String line) {
    List<String> row = layout.inside(splitter.splitIgnoringQuotes(line, layout.delimiter()));
    return (row.size() > 1 || !request.hasStringKeys()) && splitter.holdsKey(row, layout);
  }

  private void checkWidth(List<String> row, String line) throws InputException {
    if (request.isList() && layout.hasOtherData(row)) {
      throw new InputException(
          place(),
          "%s has %s columns; choose with --key-column, and --value-column or --end-column"
              .formatted(Texts.quote(line), row.size()));
    }
    if (row.size() == width || allowsRemarks || request.options().ragged) {
      return;
    }
    boolean wide = row.size() > width && layout.hasOtherData(row);
    boolean cut = row.size() < width && lines.ending().isEmpty();
    if (wide || cut || unevenWords) {
      throw new InputException(
          place(),
          "%s has %s, and the table has %s; %s"
              .formatted(
                  Texts.quote(line),
                  ReadReport.count(row.size(), "column"),
                  width,
                  cut ? "check that the file was not cut short" : widthRemedy(line)));
    }
  }

  /** A stray delimiter shifts or shortens columns, so --ragged is safe only for a leading key. */
  private String widthRemedy(String line) {
    if (records.needsBackslashEscapes()) {
      return ParseHints.BACKSLASHES;
    }
    if (ParseHints.isHostsLine(line)) {
      return ParseHints.HOSTS;
    }
    return "quote any field that holds the delimiter, and check that a title was not taken for a"
        + " row"
        + (layout.neededWidth() == 1 && !request.hasStringKeys() ? ", or pass --ragged" : "");
  }

  private String place() {
    return lines.place(number);
  }
}
