package io.minwep.cli.input;

import io.minwep.internal.Texts;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * A column that the user chose.
 *
 * @param given its name, or its number from 1
 */
public record Column(String given) {
  /** Reads an option's value. */
  public static final class Converter implements ITypeConverter<Column> {
    @Override
    public Column convert(String text) {
      if (text.isBlank() || text.matches("0+|-\\d+")) {
        throw new TypeConversionException("a column is a name, or a number from 1");
      }
      return new Column(text);
    }
  }

  /** Tells whether the column is given by name, and so needs a header. */
  public boolean isNamed() {
    return !given.matches("\\d{1,9}");
  }

  /**
   * Returns the column's index among the names, or -1. An exact match is preferred to one that
   * ignores case.
   *
   * @param place the location of the names, for error messages
   */
  public int findIn(List<String> names, String place) throws InputException {
    if (!isNamed()) {
      return Integer.parseInt(given) <= names.size() ? Integer.parseInt(given) - 1 : -1;
    }
    int[] found = find(names, given::equals);
    if (found.length == 0) {
      String wanted = plain(given);
      found = find(names, name -> plain(name).equalsIgnoreCase(wanted));
    }
    if (found.length > 1) {
      throw new InputException(
          place,
          "columns %s and %s are both named %s; choose one by its number"
              .formatted(found[0] + 1, found[1] + 1, this));
    }
    return found.length == 0 ? -1 : found[0];
  }

  @Override
  public String toString() {
    return isNamed() ? Texts.quote(given) : given;
  }

  private static int[] find(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).toArray();
  }

  /** Many tools write their header as a comment. */
  private static String plain(String name) {
    String text = Normalizer.normalize(name, Normalizer.Form.NFKC).replace("\ufeff", "").strip();
    return text.startsWith("#") ? text.substring(1).strip() : text;
  }
}
