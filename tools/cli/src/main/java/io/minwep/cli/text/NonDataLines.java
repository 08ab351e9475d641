package io.minwep.cli.text;

import io.minwep.cli.input.ReadRequest;
import java.util.regex.Pattern;

/** Knows the lines that tools and people put around the rows of a table. */
final class NonDataLines {
  private static final String DRAWING = "\u2500-\u257f";
  private static final Pattern RULE =
      Pattern.compile("(?=.*[-=%1$s]{2})[-=+|:,;\\s%1$s]+|```\\w*".formatted(DRAWING));
  private static final Pattern ROW_COUNT =
      Pattern.compile(
          "(?i)\\(\\d+ \\p{L}+(\\(s\\))?( affected)?\\)|\\d+ (row|record)s?(\\(s\\))? (in"
              + " set|selected|affected).*|(empty set|no rows selected|completion time:|time:"
              + " \\d|query ok,).*");
  private static final Pattern EMPTY_ROW = Pattern.compile("[,;|\t \"]*");

  /** A spreadsheet writes these in place of a number. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A\\b|[A-Z/0]+[!?]).*");

  private NonDataLines() {}

  /** Tells whether a trimmed line is a rule, or a console's remark on the rows. */
  static boolean isFrame(String line) {
    if (line.isEmpty()) {
      return false;
    }
    boolean mayBeRule = !Character.isLetterOrDigit(line.charAt(0));
    return (mayBeRule && RULE.matcher(line).matches())
        || (line.indexOf(' ') > 0 && ROW_COUNT.matcher(line).matches());
  }

  /** Tells whether a trimmed line has nothing but delimiters. */
  static boolean isEmptyRow(String line) {
    return EMPTY_ROW.matcher(line).matches();
  }

  /**
   * Tells whether a trimmed line is a comment even if it has the fields of a row. Where the first
   * column is free text, #tag is data.
   */
  static boolean isComment(String line, ReadRequest request, boolean keyIsFirst) {
    if (!line.startsWith("#")) {
      return false;
    }
    if (request.options().comments != null) {
      return request.options().comments;
    }
    if (keyIsFirst && !request.hasStringKeys()) {
      return !SPREADSHEET_ERROR.matcher(line).matches();
    }
    return line.length() == 1 || line.charAt(1) == ' ' || line.charAt(1) == '#';
  }

  /** Removes a comment from the end of a key that cannot hold one. */
  static String uncommented(String key, ReadRequest request) {
    int mark = request.hasStringKeys() ? -1 : key.indexOf('#');
    return mark > 0
            && Character.isWhitespace(key.charAt(mark - 1))
            && !Boolean.FALSE.equals(request.options().comments)
        ? Unicode.trim(key.substring(0, mark))
        : key;
  }
}
