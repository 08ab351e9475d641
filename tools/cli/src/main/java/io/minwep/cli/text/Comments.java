package io.minwep.cli.text;

import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds comments. A mark that the user named always starts one, at the start of a line or after
 * white space. Without an option, {@code #} and, for addresses, {@code ;} do so only where they
 * cannot be data.
 */
public final class Comments {
  /** A spreadsheet writes these in place of a number. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A\\b|[A-Z/0]+[!?]).*");

  private final ReadRequest request;
  private final List<String> stated;
  private final boolean guessesHash;
  private final boolean guessesSemicolon;

  /** Takes the marks from the request's options. */
  public Comments(ReadRequest request) {
    this.request = request;
    InputOptions options = request.options();
    stated = new ArrayList<>(options.commentMarks);
    if (Boolean.TRUE.equals(options.comments)) {
      stated.add("#");
    }
    guessesHash = options.comments == null;
    guessesSemicolon = request.hasAddressKeys() && !Boolean.FALSE.equals(options.comments);
  }

  /** Tells whether the user named any mark. */
  boolean areStated() {
    return !stated.isEmpty();
  }

  /** Tells whether a trimmed line starts with a mark that the user named. */
  public boolean isStatedComment(String line) {
    return statedMarkAt(line, 0) > 0;
  }

  /** Tells whether a trimmed line of a table is a comment. In a column of text, #tag is data. */
  boolean isComment(String line, boolean keyIsFirst) {
    if (isStatedComment(line)) {
      return true;
    }
    if (line.startsWith(";")) {
      return guessesSemicolon && keyIsFirst && (request.isList() || line.startsWith("; "));
    }
    if (!guessesHash || !line.startsWith("#")) {
      return false;
    }
    if (keyIsFirst && !request.hasStringKeys()) {
      return !SPREADSHEET_ERROR.matcher(line).matches();
    }
    return line.length() == 1 || line.charAt(1) == ' ' || line.charAt(1) == '#';
  }

  /** Removes a comment with a stated mark from a line of a list of strings. */
  String stripStated(String line) {
    for (int at = 1; areStated() && at < line.length(); at++) {
      if (followsSpace(line, at) && statedMarkAt(line, at) > 0) {
        return line.substring(0, at).stripTrailing();
      }
    }
    return line;
  }

  /**
   * Returns where the comment at the end of a row starts, or -1. Marks inside quotes do not count.
   *
   * @param inText whether it could instead be part of a text, as in "Order #5"; a mark then counts
   *     only with white space on both sides
   */
  int find(String line, int from, boolean inText) {
    boolean quoted = false;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      if (c == '"' && !request.options().noQuotes) {
        // A quote in the middle of a word, as in 5", opens nothing.
        quoted = !quoted && (at == 0 || !Character.isLetterOrDigit(line.charAt(at - 1)));
      } else if (!quoted && at >= from && followsSpace(line, at)) {
        int length = guessesHash && c == '#' ? 1 : statedMarkAt(line, at);
        int after = at + length;
        if (length > 0
            && (!inText || after == line.length() || Character.isWhitespace(line.charAt(after)))) {
          return at;
        }
      }
    }
    return -1;
  }

  /** Removes a comment from the end of a key that is not a string, and so cannot contain one. */
  String stripFromKey(String key) {
    int at = request.hasStringKeys() ? -1 : find(key, 1, false);
    return at < 0 ? key : Unicode.trim(key.substring(0, at));
  }

  /** Removes "; remark" from a line of a list of addresses. A second address is not a remark. */
  String stripSemicolon(String line) {
    int at = guessesSemicolon && request.isList() ? line.indexOf(';') : -1;
    return at < 0 || ParseHints.startsWithAddress(line.substring(at + 1))
        ? line
        : line.substring(0, at);
  }

  private int statedMarkAt(String line, int at) {
    for (String mark : stated) {
      if (line.startsWith(mark, at)) {
        return mark.length();
      }
    }
    return 0;
  }

  private static boolean followsSpace(String line, int at) {
    return at > 0 && (line.charAt(at - 1) == ' ' || line.charAt(at - 1) == '\t');
  }
}
