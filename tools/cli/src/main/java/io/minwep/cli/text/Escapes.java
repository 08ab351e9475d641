package io.minwep.cli.text;

import java.util.HexFormat;

/**
 * Writes any text as one field of one line. A plain line is a key whatever it looks like, so no
 * printable character can mark a field as escaped. A field that would not be read back unchanged
 * therefore starts with the ASCII record separator, and uses backslash escapes after that.
 */
public final class Escapes {
  private static final char MARK = '\u001e';
  private static final String SPECIAL = "\t\n\r\\";
  private static final String LETTERS = "tnr\\";

  private Escapes() {}

  /** Writes the key or the answer of a lookup. */
  public static String forAnswer(String text) {
    boolean breaks =
        text.indexOf('\t') >= 0
            || text.indexOf('\n') >= 0
            || text.indexOf('\r') >= 0
            || !undo(text).equals(text);
    return breaks ? escape(text) : text;
  }

  /** Writes a key that has a line to itself. */
  public static String forList(String key) {
    boolean lost = Unicode.trim(key).isEmpty() || hasControls(key) || looksLikeBzip2(key);
    return lost ? escape(key) : key;
  }

  /** Writes a key in a table. */
  public static String forKey(String key) {
    return isPlainKey(key) ? key : escape(key);
  }

  /**
   * Writes a value in a table. A bare tab at the end would pass for padding after other columns.
   */
  public static String forValue(String text, String key) {
    boolean lost =
        text.isEmpty() && key.chars().anyMatch(c -> LayoutDetector.DELIMITERS.indexOf(c) >= 0);
    return isPlainValue(text) && !lost ? text : escape(text);
  }

  /** Unescapes a field. One that this class would not have written is returned unchanged. */
  static String undo(String field) {
    if (field.isEmpty() || field.charAt(0) != MARK) {
      return field;
    }
    StringBuilder text = new StringBuilder();
    for (int at = 1; at < field.length(); ) {
      char c = field.charAt(at++);
      int letter = c == '\\' && at < field.length() ? LETTERS.indexOf(field.charAt(at)) : -1;
      if (letter >= 0) {
        c = SPECIAL.charAt(letter);
        at++;
      } else if (c == '\\' && isCodeAt(field, at)) {
        c = (char) HexFormat.fromHexDigits(field, at + 1, at + 5);
        at += 5;
      }
      text.append(c);
    }
    String meant = text.toString();
    return forKey(meant).equals(field) ? meant : field;
  }

  /** Bzip2 has the only file signature that is all printable, and so could start a key. */
  private static boolean looksLikeBzip2(String key) {
    return key.startsWith("BZh") && key.startsWith("1AY&SY", 4);
  }

  private static boolean isCodeAt(String field, int at) {
    return at + 5 <= field.length()
        && field.substring(at, at + 5).matches("u(?!d[89a-f])[0-9a-f]{4}");
  }

  private static boolean isPlainKey(String key) {
    return !key.isEmpty()
        && key.charAt(0) != '#'
        && !key.startsWith("sep=")
        && !looksLikeBzip2(key)
        && isPlainValue(key);
  }

  private static boolean isPlainValue(String text) {
    return !text.startsWith("\"") && !hasControls(text) && Unicode.trim(text).equals(text);
  }

  private static boolean hasControls(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) == Unicode.BYTE_ORDER_MARK) {
        return true;
      }
    }
    return false;
  }

  /** A reader looks for quotes, padding and signatures only at the ends of a field. */
  private static String escape(String text) {
    StringBuilder field = new StringBuilder().append(MARK);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean atAnEnd = i == 0 || i == text.length() - 1;
      if (SPECIAL.indexOf(c) >= 0) {
        field.append('\\').append(LETTERS.charAt(SPECIAL.indexOf(c)));
      } else if (c == Unicode.BYTE_ORDER_MARK || (atAnEnd && !isPlainValue(String.valueOf(c)))) {
        field.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        field.append(c);
      }
    }
    return field.toString();
  }
}
