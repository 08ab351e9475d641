package io.minwep.internal;

/** Quotes users' text safely in messages. */
public final class Texts {
  private static final int MOST_SHOWN = 100;

  private Texts() {}

  /** Quotes the start of a text, escaping invisible and control characters. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(MOST_SHOWN)
        .forEach(c -> shown.append(isVisible(c) ? Character.toString(c) : escape(c)));
    return shown + (text.codePointCount(0, text.length()) > MOST_SHOWN ? "...'" : "'");
  }

  private static boolean isVisible(int c) {
    int type = Character.getType(c);
    return c == ' '
        || !(Character.isISOControl(c)
            || Character.isSpaceChar(c)
            || type == Character.FORMAT
            || type == Character.SURROGATE);
  }

  private static String escape(int c) {
    if (Character.getType(c) == Character.SURROGATE) {
      return "\ufffd";
    }
    return c == '\t' ? "\\t" : "\\u%04x".formatted(c);
  }
}
