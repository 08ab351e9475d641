package io.minwep.cli.text;

import io.minwep.ValueType;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadRequest;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Removes the comment from a single line and splits it, the same way for detecting and reading. */
final class RowSplitter {
  private static final Pattern SPACES = Pattern.compile("[ \t]+");

  final Comments comments;

  private final ReadRequest request;
  private final boolean wantsText;
  private final EntryParser keys;

  RowSplitter(ReadRequest request) {
    this.request = request;
    comments = new Comments(request);
    wantsText = request.hasStringKeys() || request.valueType() == ValueType.TEXT;
    keys = new EntryParser(request.keysOnly(), () -> "");
  }

  /** Splits a line. Misplaced quotes count as text here, and are refused when the row is read. */
  List<String> split(String line, char delimiter) {
    if (delimiter == TableLayout.WORDS && line.indexOf('"') < 0) {
      return words(line);
    }
    List<String> fields = RecordReader.split(line, delimiter, request.options());
    return fields.isEmpty() ? splitIgnoringQuotes(line, delimiter) : fields;
  }

  List<String> splitIgnoringQuotes(String line, char delimiter) {
    if (delimiter == TableLayout.WORDS) {
      return words(line);
    }
    InputOptions unquoted = new InputOptions();
    unquoted.noQuotes = true;
    return RecordReader.split(line, delimiter, unquoted);
  }

  /** Returns the fields of a line, without its comment and borders. */
  List<String> row(String line, TableLayout layout) {
    return layout.inside(split(stripComment(line, layout), layout.delimiter()));
  }

  /** Removes a trailing comment, unless that would take some of the row's columns with it. */
  String stripComment(String whole, TableLayout layout) {
    String line = comments.stripSemicolon(whole);
    boolean single = layout.delimiter() == RecordReader.NONE;
    if (!comments.areStated() && !layout.splitsWords() && !(single && !wantsText)) {
      return line;
    }
    // A delimited value such as "Order #5" keeps its mark.
    boolean inText =
        comments.areStated()
            ? request.valueType() == ValueType.TEXT && !layout.splitsWords()
            : wantsText;
    int needed = layout.splitsWords() ? layout.neededWidth() : layout.width();
    for (int at = comments.find(line, 1, inText);
        at >= 0;
        at = comments.find(line, at + 1, inText)) {
      String head = line.substring(0, at - 1);
      if (layout.inside(split(head, layout.delimiter())).size() >= needed) {
        return head;
      }
    }
    return line;
  }

  /**
   * Tells whether a row of words may end in a remark of any length. It may if the wanted columns
   * come first and none is text, since a missing or extra word then cannot go unnoticed.
   */
  boolean allowsRemarks(TableLayout layout) {
    return layout.splitsWords()
        && !wantsText
        && Set.copyOf(layout.columns()).size() == layout.neededWidth();
  }

  /** Tells whether a row has every wanted column, and a key that parses. */
  boolean holdsKey(List<String> row, TableLayout layout) {
    return row.size() >= layout.neededWidth() && isKey(layout.key(row));
  }

  boolean isKey(String field) {
    if (request.hasStringKeys()) {
      return true;
    }
    try {
      keys.parseKey(Escapes.undo(comments.stripFromKey(field)));
      return !keys.isNull(field);
    } catch (InputException e) {
      return false;
    }
  }

  private static List<String> words(String line) {
    String text = Unicode.trim(line);
    return text.isEmpty() ? List.of() : List.of(SPACES.split(text, RecordReader.MAX_COLUMNS + 1));
  }
}
