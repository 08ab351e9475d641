package io.minwep.cli.text;

import io.minwep.cli.input.Column;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.Texts;
import io.minwep.internal.format.KeyEncoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Detects a table's layout by trying each delimiter on its first line and a sample of the rest. */
final class LayoutDetector {
  static final String DELIMITERS = "\t;|\u2502," + RecordReader.NONE + " ";
  private static final int SAMPLE_ROWS = 20;

  private final LineReader lines;
  private final ReadRequest request;
  private final RowSplitter splitter;
  private String delimiters;

  LayoutDetector(LineReader lines, ReadRequest request, RowSplitter splitter) {
    this.lines = lines;
    this.request = request;
    this.splitter = splitter;
    Character given = request.options().delimiter;
    String guesses =
        DELIMITERS.replace(' ', TableLayout.WORDS) + (request.type() == KeyEncoding.HEX ? ":" : "");
    delimiters = given == null ? guesses : given.toString();
  }

  /** Tells whether this is Excel's "sep=;" line, and if so adopts its delimiter. */
  boolean readSepLine(String line) {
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

  /** Returns the layout under which a line holds a key. {@code above} may be its header. */
  Optional<TableLayout> asFirstRow(String line, @Nullable String above) throws InputException {
    List<TableLayout> found = candidates(line);
    found.removeIf(layout -> !splitter.isKey(key(line, layout)));
    if (request.isList() && found.stream().anyMatch(layout -> layout.width() == 1)) {
      found.removeIf(layout -> layout.width() > 1);
    }
    Optional<TableLayout> chosen = choose(line, above, found);
    if (chosen.isEmpty() || above == null) {
      return chosen;
    }
    // A row wider than its header has a stray delimiter, unless what it adds is empty.
    TableLayout layout = chosen.orElseThrow();
    int named = splitter.row(above, layout).size();
    boolean narrower =
        named > 1 && named < layout.width() && !splitter.row(line, layout).getLast().isEmpty();
    return Optional.of(layout.withWidth(narrower ? named : Math.max(named, layout.width())));
  }

  /** Tells whether a line that fits no layout has too many columns for any to be tried. */
  boolean isTooWide(String line) {
    return delimiters
        .chars()
        .anyMatch(mark -> RecordReader.isTooWide(line, (char) mark, request.options()));
  }

  /** Returns the layouts under which a line has every wanted column. */
  List<TableLayout> candidates(String whole) throws InputException {
    String line = splitter.comments.stripSemicolon(whole);
    List<TableLayout> found = new ArrayList<>();
    for (int i = 0; i < delimiters.length(); i++) {
      char delimiter = delimiters.charAt(i);
      boolean guessed = delimiters.length() > 1 && delimiter != RecordReader.NONE;
      if (guessed && delimiter != TableLayout.WORDS && line.indexOf(delimiter) < 0) {
        continue;
      }
      TableLayout layout = fit(withoutComment(line), delimiter);
      boolean stripsComments = delimiter == TableLayout.WORDS || splitter.comments.areStated();
      if (layout == null
          || !stripsComments
          || !(layout.splitsWords() || hasSameWidthBelow(layout))) {
        layout = fit(line, delimiter);
      }
      if (layout != null && (!guessed || isPlausible(layout))) {
        found.add(layout);
      }
    }
    return found;
  }

  /** Tells whether the sampled rows below are all as wide as the layout. */
  boolean hasSameWidthBelow(TableLayout layout) {
    return below().stream().allMatch(line -> splitter.row(line, layout).size() == layout.width());
  }

  private @Nullable TableLayout fit(String line, char delimiter) throws InputException {
    List<String> fields = splitter.split(line, delimiter);
    TableLayout layout = TableLayout.of(delimiter, fields);
    List<Integer> columns = new ArrayList<>();
    for (Column column : request.columns()) {
      columns.add(column.findIn(layout.inside(fields), lines.place()));
    }
    return columns.contains(-1) ? null : layout.withColumns(columns);
  }

  /** Every title and name has spaces, so they delimit only if the rows below bear that out. */
  private boolean isPlausible(TableLayout layout) {
    if (layout.width() == 1 && !layout.bordered()) {
      return false;
    }
    if (!layout.splitsWords()) {
      return true;
    }
    if (request.isList()
        || (request.hasStringKeys() && request.columns().equals(List.of(new Column("1"))))) {
      return false;
    }
    return hasSameWidthBelow(layout)
        || (!request.hasStringKeys() && holdsKey(below().getFirst(), layout));
  }

  private Optional<TableLayout> choose(String line, @Nullable String above, List<TableLayout> found)
      throws InputException {
    prefer(found, layout -> appearsOutsideComments(line, layout));
    if (found.stream().anyMatch(TableLayout::splitsWords) && !request.options().ragged) {
      prefer(found, this::fitsBelow);
    }
    prefer(
        found,
        layout -> layout.delimiter() == '\t' && !Unicode.trim(line).equals(key(line, layout)));
    prefer(found, layout -> !layout.splitsWords());
    if (above != null) {
      prefer(found, layout -> layout.width() == splitter.row(above, layout).size());
    }
    prefer(found, layout -> layout.delimiter() != RecordReader.NONE);
    prefer(found, this::hasSameWidthBelow);
    if (found.size() > 1) {
      throw new InputException(
          lines.place(),
          "%s could have %s or %s between its columns; say which with --delimiter"
              .formatted(
                  Texts.quote(line),
                  found.get(0).describeDelimiter(),
                  found.get(1).describeDelimiter()));
    }
    return found.stream().findAny().map(this::withDelimiterOfRows);
  }

  /** Keeps only the layouts that pass a test, unless none does. */
  private static void prefer(List<TableLayout> found, Predicate<TableLayout> test) {
    if (found.size() > 1 && found.stream().anyMatch(test)) {
      found.removeIf(test.negate());
    }
  }

  private boolean appearsOutsideComments(String first, TableLayout layout) {
    boolean stated = splitter.comments.areStated();
    return switch (layout.delimiter()) {
      case TableLayout.WORDS -> true;
      case RecordReader.NONE -> stated || !request.hasStringKeys();
      default ->
          (layout.delimiter() == '\t' && !stated)
              || Stream.concat(Stream.of(first), below().stream())
                  .anyMatch(line -> withoutComment(line).indexOf(layout.delimiter()) >= 0);
    };
  }

  private boolean fitsBelow(TableLayout layout) {
    return below().stream()
        .allMatch(line -> line.indexOf(layout.delimiter()) >= 0 || holdsKey(line, layout));
  }

  /** Any line is a string key, so a table must not be mistaken for a list because of its title. */
  private TableLayout withDelimiterOfRows(TableLayout layout) {
    if (layout.delimiter() != RecordReader.NONE || !request.hasStringKeys()) {
      return layout;
    }
    List<String> below = below();
    for (char delimiter : new char[] {'\t', ';', ','}) {
      if (below.size() > 1
          && below.stream()
              .allMatch(line -> splitter.split(withoutComment(line), delimiter).size() > 1)) {
        return new TableLayout(delimiter, false, 1, layout.columns());
      }
    }
    return layout;
  }

  /** Among strings, "#5" is taken for data, and "#tag" too unless the user named the mark. */
  private String withoutComment(String line) {
    boolean strings = request.hasStringKeys();
    int at = splitter.comments.find(line, 1, strings && !splitter.comments.areStated());
    boolean numbered =
        strings && at >= 0 && at + 1 < line.length() && Character.isDigit(line.charAt(at + 1));
    return at < 0 || numbered ? line : line.substring(0, at);
  }

  private List<String> below() {
    return lines.ahead().stream()
        .filter(
            line -> !line.startsWith("#") && !splitter.comments.isComment(Unicode.trim(line), true))
        .filter(line -> !NonDataLines.isFrame(Unicode.trim(line)))
        .limit(SAMPLE_ROWS)
        .toList();
  }

  private boolean holdsKey(String line, TableLayout layout) {
    return splitter.holdsKey(splitter.row(line, layout), layout);
  }

  private String key(String line, TableLayout layout) {
    return layout.key(splitter.row(line, layout));
  }
}
