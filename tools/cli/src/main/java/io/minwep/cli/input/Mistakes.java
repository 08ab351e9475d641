package io.minwep.cli.input;

import io.minwep.internal.format.KeyEncoding;

/** Shows text that is no key, and guesses what was meant. */
final class Mistakes {
  private static final int MOST_SHOWN = 60;

  private Mistakes() {}

  /** Quotes the start of a text, with whatever a terminal would hide or obey escaped. */
  static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(MOST_SHOWN)
        .forEach(c -> shown.append(isVisible(c) ? Character.toString(c) : escape(c)));
    return shown + (text.codePointCount(0, text.length()) > MOST_SHOWN ? "...'" : "'");
  }

  static String remedy(String text, KeyEncoding encoding) {
    if (text.equals("\ufffdMWEP")) {
      return "this file is an index already, whose keys 'minwep dump' prints";
    }
    if (text.chars().anyMatch(c -> (c < ' ' && c != '\t') || c == '\ufffd')) {
      return "if the file is compressed, unpack it; if it holds binary keys, pass --format raw;"
          + " or else save it as UTF-8";
    }
    if (text.matches("[+-]?\\d+([.,]\\d+)?[eE][+-]?\\d+")) {
      return "a spreadsheet may have rounded it, so export the column again as text";
    }
    if (encoding == KeyEncoding.IPV4) {
      return "write one address on each line, as 192.0.2.1 or 3221225985";
    }
    if (text.matches("\\d{1,3}(\\.\\d{1,3}){3}")) {
      return "for addresses, build with --type ipv4";
    }
    return "write one whole number on each line, in the digits 0 to 9, and nothing else";
  }

  private static boolean isVisible(int c) {
    return c == ' '
        || !(Character.isISOControl(c)
            || Character.isSpaceChar(c)
            || Character.getType(c) == Character.FORMAT);
  }

  private static String escape(int c) {
    return c == '\t' ? "\\t" : "\\u%04x".formatted(c);
  }
}
