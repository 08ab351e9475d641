package io.minwep.cli.text;

import static java.util.stream.Collectors.joining;

import io.minwep.cli.input.Column;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadReport.Skip;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the titles, comments and header above a table. If columns are named, the preamble ends with
 * the line that names them. Otherwise it ends before the first key, and a line in it that holds a
 * key, or looks like a mistyped one, is an error.
 */
final class Preamble {
  private static final int MAX_TITLES = 100;

  private record Title(long number, String text) {}

  private final LineReader lines;
  private final ReadRequest request;
  private final ReadReport report;
  final RowSplitter splitter;
  final LayoutDetector detector;
  private final boolean named;

  /** Whether to look for a header. If not, the table starts at its first row. */
  private final boolean seeksHeader;

  private final List<Title> titles = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private int length;
  private boolean framed;

  Preamble(LineReader lines, ReadRequest request, ReadReport report) {
    this.lines = lines;
    this.request = request;
    this.report = report;
    splitter = new RowSplitter(request);
    detector = new LayoutDetector(lines, request, splitter);
    named = request.columns().stream().anyMatch(Column::isNamed);
    seeksHeader = named || (request.hasStringKeys() && isHeaderStated(true));
  }

  /** Leaves the header or the first row as the current line, unless there is no table. */
  Optional<TableLayout> read() throws IOException {
    for (String line; (line = lines.peek()) != null; lines.skip()) {
      Optional<TableLayout> layout = take(line);
      if (layout.isPresent()) {
        checkTitles(layout.orElseThrow());
        return layout;
      }
    }
    boolean isEmptyTable = titles.size() == 1 && !named && (framed || isHeaderStated(true));
    if (!titles.isEmpty() && !isEmptyTable) {
      throw noTable();
    }
    return Optional.empty();
  }

  /** Tells whether the current line, after {@link #read}, is the header. */
  boolean endsAtHeader() {
    return seeksHeader;
  }

  /** Tells whether a rule was drawn above the table. */
  boolean isFramed() {
    return framed;
  }

  /** Tells whether a trimmed line repeats a title or header, as it does in joined files. */
  boolean repeats(String line) {
    return !seen.isEmpty() && seen.contains(line.toLowerCase(Locale.ROOT));
  }

  /** Skips a title or header. */
  void pass(String line) {
    report.skip(Skip.HEADING, line);
    seen.add(Unicode.trim(line).toLowerCase(Locale.ROOT));
  }

  private Optional<TableLayout> take(String line) throws InputException {
    String text = Unicode.trim(line);
    boolean canRecognise = seeksHeader || !request.hasStringKeys();
    if (text.isEmpty() || (canRecognise && NonDataLines.isEmptyRow(text))) {
      report.skip(Skip.BLANK, line);
    } else if (detector.readSepLine(text)) {
      pass(line);
    } else if (canRecognise && NonDataLines.isFrame(text)) {
      framed = true;
      report.skip(Skip.FRAME, line);
    } else {
      boolean keyIsFirst = request.columns().getFirst().given().equals("1");
      boolean isComment = splitter.comments.isComment(text, keyIsFirst);
      Optional<TableLayout> layout = isComment && !named ? Optional.empty() : asTable(whole(line));
      if (layout.isPresent()) {
        return layout;
      }
      if (isComment || (text.startsWith("#") && request.options().comments == null && named)) {
        report.skip(Skip.COMMENT, line);
      } else {
        addTitle(line);
      }
    }
    return Optional.empty();
  }

  private Optional<TableLayout> asTable(String line) throws InputException {
    if (seeksHeader) {
      return detector.asHeader(line);
    }
    if (titles.isEmpty()) {
      return isHeaderStated(true) ? Optional.empty() : detector.asFirstRow(line, null);
    }
    boolean adjoins = titles.getLast().number == lines.number() - 1 || framed;
    return detector.asFirstRow(line, adjoins ? titles.getLast().text : null);
  }

  /** Returns the current line, joined to the next ones if a quoted field continues there. */
  private String whole(String line) {
    if (!hasOpenQuote(line) || request.options().noQuotes) {
      return line;
    }
    StringBuilder record = new StringBuilder(line);
    for (String next : lines.ahead()) {
      record.append('\n').append(next);
      if (hasOpenQuote(next)) {
        return record.toString();
      }
    }
    return line;
  }

  private static boolean hasOpenQuote(String line) {
    return line.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private void addTitle(String line) throws InputException {
    if (detector.isTooWide(line)) {
      throw new InputException(lines.place(), RecordReader.TOO_WIDE);
    }
    Title title = new Title(lines.number(), line);
    titles.add(title);
    pass(line);
    length += line.length();
    if (titles.size() > MAX_TITLES || length > LineReader.MAX_BYTES) {
      throw noTable();
    }
    boolean allowsTitles = !request.hasStringKeys() && !isHeaderStated(false);
    if (mayBeRow(title)
        && (!allowsTitles || (ParseHints.looksLikeKey(line) && !ParseHints.isProse(line)))) {
      throw noRow(title);
    }
  }

  private void checkTitles(TableLayout layout) throws InputException {
    boolean belowHeader = false;
    for (Title title : titles) {
      List<String> row = splitter.row(title.text, layout);
      String key = layout.key(row);
      boolean isLast = title.equals(titles.getLast());
      EntryParser parser = parser(title);
      if (mayBeRow(title) && (splitter.isKey(key) || startsWithKey(title, isLast))) {
        throw notATitle(title);
      }
      if (mayBeRow(title) && !parser.isNull(key)) {
        if (ParseHints.looksLikeKey(key) && (isLast || !ParseHints.isProse(key))) {
          parser.parseKey(key);
        }
        belowHeader = true;
      } else if (mayBeRow(title) && isLast && layout.hasOtherData(row)) {
        if ((belowHeader || row.size() >= layout.width()) && !request.options().skipEmpty) {
          throw EntryParser.noKey(key, lines.place(title.number));
        }
      }
      belowHeader |= !mayBeRow(title);
    }
  }

  /** A title may start with a number, such as a year, but only if a header follows it. */
  private boolean startsWithKey(Title title, boolean isLast) {
    List<String> words = splitter.splitIgnoringQuotes(title.text, TableLayout.WORDS);
    String word = words.isEmpty() ? "" : words.getFirst();
    return request.columns().getFirst().given().equals("1")
        && word.chars().anyMatch(Character::isDigit)
        && (isLast || !word.matches("\\d{1,4}"))
        && splitter.isKey(word);
  }

  private InputException notATitle(Title title) {
    String remedy =
        ParseHints.isHostsLine(title.text)
            ? ParseHints.HOSTS
            : request.isList()
                ? "pass --key-column 1 if it is a row, or --skip-lines if it is a title"
                : "write it like the rows below, or pass --skip-lines if it is a title";
    return new InputException(
        lines.place(title.number),
        Texts.quote(title.text) + " holds a key, but does not fit the table; " + remedy);
  }

  /** Tells whether it was only a guess that a line is a title. */
  private boolean mayBeRow(Title title) {
    return !seeksHeader && !(isHeaderStated(true) && title.equals(titles.getFirst()));
  }

  private InputException noTable() throws InputException {
    Title first = titles.getFirst();
    if (!seeksHeader && titles.size() == 1 && first.text.matches("[\\p{L}_\"]+[,;\t|]\\D*")) {
      return new InputException(
          lines.place(first.number),
          "%s is the only row, and has no %s key; check --type, or pass --header if it is one"
              .formatted(Texts.quote(first.text), request.type()));
    }
    if (!seeksHeader) {
      return noRow(
          titles.stream()
              .filter(title -> mayBeRow(title) && ParseHints.looksLikeKey(title.text))
              .findFirst()
              .orElse(titles.get(Math.min(titles.size() - 1, 1))));
    }
    Title likeliest =
        titles.stream()
            .filter(title -> title.text.chars().anyMatch(c -> "\t;,|".indexOf(c) >= 0))
            .findFirst()
            .orElse(first);
    return new InputException(
        lines.place(likeliest.number),
        "neither %s nor another line near the top is a header with %s; check the names, --delimiter and --encoding, or give numbers"
            .formatted(Texts.quote(likeliest.text), wanted()));
  }

  /** Returns the error that says why a line is not a row. */
  private InputException noRow(Title title) throws InputException {
    List<TableLayout> layouts = detector.candidates(title.text);
    if (ParseHints.isHostsLine(title.text) && request.hasStringKeys()) {
      return new InputException(
          lines.place(title.number),
          Texts.quote(title.text) + " does not fit the table; " + ParseHints.HOSTS);
    }
    if (layouts.isEmpty() && !request.isList()) {
      return new InputException(
          lines.place(title.number),
          "%s has no %s; check --delimiter and its quotes, or pass --skip-lines if it is a title"
              .formatted(Texts.quote(title.text), wanted()));
    }
    TableLayout layout = request.isList() || layouts.isEmpty() ? null : layouts.getFirst();
    String key = layout == null ? title.text : layout.key(splitter.row(title.text, layout));
    parser(title).parseKey(Unicode.trim(key));
    return EntryParser.noKey(key, lines.place(title.number));
  }

  private EntryParser parser(Title title) {
    return new EntryParser(request.keysOnly(), () -> lines.place(title.number));
  }

  private String wanted() {
    return request.columns().stream().map(column -> "column " + column).collect(joining(" and "));
  }

  private boolean isHeaderStated(boolean present) {
    return Boolean.valueOf(present).equals(request.options().header);
  }
}
