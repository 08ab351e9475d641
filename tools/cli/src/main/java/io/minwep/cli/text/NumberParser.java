package io.minwep.cli.text;

import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.internal.Texts;
import io.minwep.internal.format.Addresses;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the integers of one source, which may have thousands separators or a zero fraction.
 *
 * <p>{@code 1,234} may be a thousand or a fraction. It is read as a thousand, and refused at the
 * end unless another number, such as {@code 1,234,567}, has shown that the comma separates
 * thousands.
 */
final class NumberParser {
  private static final int MAX_FORMATTED_LENGTH = 64;
  private static final Pattern FORMATTED =
      Pattern.compile(
          "(?<sign>[-+\u2212]?)"
              + "(?<digits>[1-9]\\d{0,2}(?<mark>[%s])\\d{3}(?<more>(?:\\k<mark>\\d{3})*)|\\d+)"
                  .formatted(InputOptions.THOUSANDS)
              + "(?:(?<point>[.,])0+)?");

  private final @Nullable String stated;
  private final Supplier<String> place;
  private final Set<String> groupMarks =
      new HashSet<>(Set.of("'", "\u2019", "_", "\u00a0", "\u202f", "\u2009"));
  private final Set<String> points = new HashSet<>();
  private final Map<String, InputException> ambiguous = new LinkedHashMap<>();

  /** Takes the user's thousands separator: null if not given, and empty for none. */
  NumberParser(@Nullable String stated, Supplier<String> place) {
    this.stated = stated;
    this.place = place;
  }

  /** Returns a number as an optional sign and digits, or null if it is not an integer. */
  @Nullable String normalize(String text) {
    int from = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    if (isDigits(text, from)) {
      return text;
    }
    Matcher number = FORMATTED.matcher(text);
    if (text.length() > MAX_FORMATTED_LENGTH || !number.matches()) {
      return null;
    }
    String mark = number.group("mark");
    String point = number.group("point");
    String sign = number.group("sign").replace('\u2212', '-');
    if (mark != null && stated != null && !mark.equals(stated)) {
      boolean isPoint = point == null && text.matches("[^.,]*[.,]000");
      return isPoint ? sign + text.substring(number.start("digits"), number.start("mark")) : null;
    }
    if (point != null) {
      if (point.equals(mark)) {
        return null;
      }
      points.add(point);
    }
    if (mark != null && stated == null) {
      boolean proves = point != null || !number.group("more").isEmpty();
      if (proves && Addresses.dotted(text) < 0) {
        groupMarks.add(mark);
      } else {
        ambiguous.computeIfAbsent(mark, _ -> doubt(text, mark));
      }
    }
    return sign + number.group("digits").replaceAll("\\D", "");
  }

  /** Records that commas separate columns in this source, so they cannot be decimal points. */
  void trustCommas() {
    groupMarks.add(",");
  }

  /** Throws for the first number that is still ambiguous. */
  void checkUnambiguous() throws InputException {
    for (Map.Entry<String, InputException> doubt : ambiguous.entrySet()) {
      if (!groupMarks.contains(doubt.getKey()) || points.contains(doubt.getKey())) {
        throw doubt.getValue();
      }
    }
  }

  private InputException doubt(String text, String mark) {
    return new InputException(
        place.get(),
        "%s is ambiguous; pass --thousands '%s' if that stands between thousands, %s"
            .formatted(
                Texts.quote(text),
                mark,
                Addresses.dotted(text) >= 0
                    ? "or --type ipv4 if it is an address"
                    : "--thousands none if it starts a fraction, or --key-column if a column"));
  }

  private static boolean isDigits(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return from < text.length();
  }
}
