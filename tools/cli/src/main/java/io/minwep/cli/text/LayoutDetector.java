package io.minwep.cli.text;

import io.minwep.cli.input.Column;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out a table's layout from one line, by trying each delimiter on it. */
final class LayoutDetector {
  static final String DELIMITERS = "\t;|\u2502," + RecordReader.NONE + " ";
  private static final int SAMPLE_ROWS = 20;

  private final LineReader lines;
  private final ReadRequest request;
  private String delimiters;

  LayoutDetector(LineReader lines, ReadRequest request) {
    this.lines = lines;
    this.request = request;
    Character given = request.options().delimiter;
    delimiters = given == null ? DELIMITERS : given.toString();
  }

  /** Takes the delimiter from a line such as "sep=;", which Excel reads, if this is one. */
  boolean obeys(String line) {
    String text = line.matches("\"sep=.\"") ? line.substring(1, line.length() - 1) : line;
    boolean states = text.matches("(?i)sep=[^\"]");
    if (states && request.options().delimiter == null) {
      delimiters = text.substring(text.length() - 1);
    }
    return states;
  }

  /** Returns the layout under which a line has every wanted column, by name or by number. */
  Optional<TableLayout> asHeader(String line) throws InputException {
    return choose(line, null, candidates(line));
  }

  /** Returns the layout under which a line holds a key. It may follow a header. */
  Optional<TableLayout> asFirstRow(String line, @Nullable String above) throws InputException {
    List<TableLayout> found = candidates(line);
    found.removeIf(layout -> !isKey(layout.key(row(line, layout))));
    if (request.isList() && found.stream().anyMatch(layout -> layout.width() == 1)) {
      found.removeIf(layout -> layout.width() > 1);
    }
    Optional<TableLayout> chosen = choose(line, above, found);
    if (chosen.isEmpty() || above == null) {
      return chosen;
    }
    // A row wider than its header has a stray delimiter, unless what it adds is empty.
    TableLayout layout = chosen.orElseThrow();
    int named = row(above, layout).size();
    boolean narrower =
        named > 1 && named < layout.width() && !row(line, layout).getLast().isEmpty();
    return Optional.of(layout.withWidth(narrower ? named : Math.max(named, layout.width())));
  }

  /** Tells whether a line that fits no layout has too many columns for any to be tried. */
  boolean isTooWide(String line) {
    return delimiters
        .chars()
        .anyMatch(mark -> RecordReader.isTooWide(line, (char) mark, !request.options().noQuotes));
  }

  List<String> row(String line, TableLayout layout) {
    return layout.inside(split(line, layout.delimiter()));
  }

  /** Returns the layouts that have every wanted column. */
  List<TableLayout> candidates(String line) throws InputException {
    List<TableLayout> found = new ArrayList<>();
    for (int i = 0; i < delimiters.length(); i++) {
      char delimiter = delimiters.charAt(i);
      boolean guessed = delimiters.length() > 1 && delimiter != RecordReader.NONE;
      List<String> fields =
          guessed && line.indexOf(delimiter) < 0 ? List.of() : split(line, delimiter);
      TableLayout layout = TableLayout.of(delimiter, fields);
      List<Integer> columns = new ArrayList<>();
      for (Column column : request.columns()) {
        columns.add(column.findIn(layout.inside(fields), lines.place()));
      }
      if (!columns.contains(-1) && (!guessed || isLikely(layout, fields.size()))) {
        found.add(layout.withColumns(columns));
      }
    }
    return found;
  }

  /** Spaces are in every title and name, so they count only where the rows below agree. */
  private boolean isLikely(TableLayout layout, int fields) {
    if (fields > 1 && layout.delimiter() == ' ') {
      boolean needed = !request.columns().equals(List.of(new Column("1")));
      return !request.isList() && (needed || !request.hasStringKeys()) && goesOn(layout);
    }
    return fields > 1;
  }

  private Optional<TableLayout> choose(String line, @Nullable String above, List<TableLayout> found)
      throws InputException {
    prefer(
        found,
        layout -> layout.delimiter() == '\t' && !Unicode.trim(line).equals(key(line, layout)));
    prefer(found, layout -> layout.delimiter() != ' ');
    if (above != null) {
      prefer(found, layout -> layout.width() == row(above, layout).size());
    }
    prefer(found, layout -> layout.delimiter() != RecordReader.NONE);
    prefer(found, this::goesOn);
    if (found.size() > 1) {
      throw new InputException(
          lines.place(),
          "%s could have %s or %s between its columns; say which with --delimiter"
              .formatted(Texts.quote(line), name(found.get(0)), name(found.get(1))));
    }
    return found.stream().findAny().map(this::widened);
  }

  /** Keeps those that pass a test, if any does. */
  private static void prefer(List<TableLayout> found, Predicate<TableLayout> test) {
    if (found.size() > 1 && found.stream().anyMatch(test)) {
      found.removeIf(test.negate());
    }
  }

  /** Any line is a string key, so a table must not pass for a list by its title. */
  private TableLayout widened(TableLayout layout) {
    if (layout.delimiter() != RecordReader.NONE || !request.hasStringKeys()) {
      return layout;
    }
    List<String> below = below();
    for (char delimiter : new char[] {'\t', ';', ','}) {
      if (below.size() > 1 && below.stream().allMatch(line -> split(line, delimiter).size() > 1)) {
        return new TableLayout(delimiter, false, 1, layout.columns());
      }
    }
    return layout;
  }

  private boolean goesOn(TableLayout layout) {
    return below().stream().allMatch(line -> row(line, layout).size() == layout.width());
  }

  private List<String> below() {
    return lines.ahead().stream()
        .filter(line -> !line.startsWith("#") && !NonDataLines.isFrame(Unicode.trim(line)))
        .limit(SAMPLE_ROWS)
        .toList();
  }

  private String key(String line, TableLayout layout) {
    return layout.key(row(line, layout));
  }

  private boolean isKey(String field) {
    if (request.hasStringKeys()) {
      return true;
    }
    EntryParser parser = new EntryParser(request.keysOnly(), () -> "");
    try {
      parser.parseKey(Escapes.undo(NonDataLines.uncommented(field, request)));
      return !parser.isNull(field);
    } catch (InputException e) {
      return false;
    }
  }

  private List<String> split(String line, char delimiter) {
    return RecordReader.split(line, delimiter, !request.options().noQuotes);
  }

  private static String name(TableLayout layout) {
    return Texts.quote(String.valueOf(layout.delimiter()));
  }
}
