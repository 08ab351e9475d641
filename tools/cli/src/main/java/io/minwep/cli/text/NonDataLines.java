package io.minwep.cli.text;

import java.util.regex.Pattern;

/** Recognises the rules, row counts and empty rows that tools put around a table. */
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

  private NonDataLines() {}

  /** Tells whether a trimmed line is a rule, or an SQL console's row count or timing. */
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
}
