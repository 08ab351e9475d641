package io.minwep.cli.text;

import io.minwep.internal.format.KeyEncoding;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Guesses what text that is not a key was meant to be, and so what to advise. */
final class ParseHints {
  static final String ENCODING =
      "save it as UTF-8, or name its code page, as with --encoding windows-1252";

  static final String HOSTS =
      "this looks like a hosts file: for its names, pass --format hosts alone";
  static final String BACKSLASHES =
      "if \\\" stands for a quote, as Spark writes it, pass --backslash-escapes";

  private static final Pattern HOSTS_LINE =
      Pattern.compile("(0\\.0\\.0\\.0|127\\.0\\.0\\.1|::1?)[ \t]+[\\w.-]*[a-z][\\w.-]*(\\s|$)");
  private static final Pattern ADDRESS =
      Pattern.compile("[\\s\"]*(\\d+(\\.\\d+){3}|\\p{XDigit}*:\\p{XDigit}*:|\\d{7,})");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final int MAX_EXAMINED_CHARS = 200;

  private ParseHints() {}

  /**
   * Returns the advice for text that is not a key.
   *
   * @param rule how keys of the type are written, for when there is no better advice
   * @param mayBeStrings whether to suggest string keys; after valid keys, a typing error is
   *     likelier
   */
  static String remedy(
      String whole, KeyEncoding type, @Nullable String rule, boolean mayBeStrings) {
    String text = start(whole);
    if (isBinary(text)) {
      return "this is not text: save it as UTF-8, or name its --format, which is raw only for bare"
          + " little-endian integers, and roaring for a Roaring bitmap";
    }
    if (isHostsLine(text)) {
      return HOSTS;
    }
    if (!Unicode.isValid(text)) {
      return ENCODING;
    }
    if (text.matches("[+-]?\\d+([.,]\\d+)?[eE][+-]?\\d+|#+|#[A-Z/0]+[!?]")) {
      return "a spreadsheet may have rounded or lost it, so export the column again as text";
    }
    if (type != KeyEncoding.IP && text.matches("(?i)[\\da-f.]*(:[\\da-f.]*){2,7}(/\\d+)?")) {
      return "for IPv6 addresses, build with --type ip";
    }
    if (type != KeyEncoding.IP && type != KeyEncoding.IPV4) {
      if (text.matches("\\d{1,3}(\\.\\d{1,3}){3}(/\\d+)?")) {
        return "for addresses, build with --type ipv4";
      }
      if (type != KeyEncoding.UUID && text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-.*")) {
        return "for UUIDs, build with --type uuid";
      }
      if (!type.isBytes() && text.matches("\\p{XDigit}{16,}")) {
        return "for hashes, build with --type hex";
      }
    }
    if (text.matches(".+[,;|\t ].*") || (type != KeyEncoding.IP && text.matches(".+:.*"))) {
      return rule + ", or choose among columns with --key-column and --delimiter";
    }
    return mayBeStrings && text.matches(".*\\p{L}.*")
        ? rule + ", or build with --type string"
        : "" + rule;
  }

  /** Tells whether a line blocks a name as a hosts file does. */
  static boolean isHostsLine(String line) {
    return (line.startsWith("0.") || line.startsWith("127.") || line.startsWith("::"))
        && HOSTS_LINE.matcher(start(line)).lookingAt();
  }

  static boolean startsWithAddress(String text) {
    return ADDRESS.matcher(text).lookingAt();
  }

  /** Distinguishes a mistyped key, such as 3o or O12, from a title or a column name. */
  static boolean looksLikeKey(String field) {
    String text = KeyParser.bare(start(field));
    long digits = text.chars().filter(Character::isDigit).count();
    long letters = text.chars().filter(Character::isLetter).count();
    long hex = text.chars().filter(c -> Character.digit(c, 16) >= 0 || c == '-').count();
    return isBinary(text)
        || text.matches("[-+.]?\\d.*")
        || (digits > letters && !hasWord(text))
        || (text.length() >= 8 && 5 * hex > 4L * text.length() && digits > 0);
  }

  /** Tells whether text could be a title, whatever it starts with. */
  static boolean isProse(String line) {
    String text = start(line).strip();
    return !isBinary(text) && hasWord(text) && text.matches(".*[\\s,;|].*");
  }

  private static boolean hasWord(String text) {
    return WORD.matcher(text).find();
  }

  private static boolean isBinary(String text) {
    return text.chars().anyMatch(c -> c < ' ' && "\t\n\r\u001b".indexOf(c) < 0);
  }

  private static String start(String text) {
    return text.substring(0, Math.min(text.length(), MAX_EXAMINED_CHARS));
  }
}
