package io.minwep.cli.text;

import io.minwep.internal.Texts;
import java.util.Collections;
import java.util.List;

/**
 * How the rows of a table are written.
 *
 * @param delimiter the character between fields, {@link #WORDS} or {@link RecordReader#NONE}
 * @param bordered whether it also starts and ends each row, as consoles draw tables
 * @param width the most fields that a row may have
 * @param columns the index of each wanted field
 */
record TableLayout(char delimiter, boolean bordered, int width, List<Integer> columns) {
  /** The delimiter that stands for any run of spaces and tabs. */
  static final char WORDS = '\ufffe';

  /** Returns the layout that one row shows, with no column chosen yet. */
  static TableLayout of(char delimiter, List<String> fields) {
    boolean bordered =
        (delimiter == '|' || delimiter == '\u2502')
            && fields.size() > 2
            && fields.getFirst().isEmpty()
            && fields.getLast().isEmpty();
    return new TableLayout(delimiter, bordered, fields.size() - (bordered ? 2 : 0), List.of());
  }

  TableLayout withColumns(List<Integer> chosen) {
    return new TableLayout(delimiter, bordered, width, chosen);
  }

  TableLayout withWidth(int fields) {
    return new TableLayout(delimiter, bordered, fields, columns);
  }

  boolean splitsWords() {
    return delimiter == WORDS;
  }

  /** Returns the number of fields that a row needs, to have every wanted column. */
  int neededWidth() {
    return Collections.max(columns) + 1;
  }

  String describeDelimiter() {
    return switch (delimiter) {
      case WORDS -> "white space";
      case RecordReader.NONE -> "none";
      case '\t' -> "tab";
      default -> Texts.quote(String.valueOf(delimiter));
    };
  }

  /** Returns a row without its borders. */
  List<String> inside(List<String> fields) {
    return bordered && of(delimiter, fields).bordered
        ? fields.subList(1, fields.size() - 1)
        : fields;
  }

  /** Returns the key's field, which is empty in a row too short to have it. */
  String key(List<String> row) {
    return columns.getFirst() < row.size() ? row.get(columns.getFirst()) : "";
  }

  /** Tells whether a row has anything but its key. */
  boolean hasOtherData(List<String> row) {
    for (int i = 0; i < row.size(); i++) {
      if (i != columns.getFirst() && !row.get(i).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
