package io.minwep.cli;

import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.text.Collator;
import java.util.Arrays;
import java.util.Locale;

/** Guesses how the input was sorted, from two keys that are out of order for their type. */
final class SortOrderHints {
  private SortOrderHints() {}

  static String likelyCause(KeyEncoding type, byte[] first, byte[] second) {
    String a = ByteKeys.format(type, first);
    String b = ByteKeys.format(type, second);
    String order;
    if (type == KeyEncoding.STRING) {
      order = ofStrings(a, b);
    } else if (type.isBytes() ? isSigned(first, second) : isSigned(type, first, second)) {
      order = "as signed";
    } else if (!type.isBytes() && b.startsWith("-") && !a.startsWith("-")) {
      order = "as unsigned";
    } else {
      order = a.compareTo(b) < 0 ? "as text" : "";
    }
    return order.isEmpty()
        ? "the keys seem unsorted, or descend"
        : "the keys seem to be sorted " + order;
  }

  private static String ofStrings(String a, String b) {
    if (a.compareTo(b) < 0) {
      return "as UTF-16, as Java sorts them";
    }
    if (a.matches("\\d+") && b.matches("\\d+")) {
      return a.length() < b.length() ? "as numbers" : "";
    }
    Collator collator = Collator.getInstance(Locale.ROOT);
    String punctuation = "[^\\p{L}\\p{N}]";
    boolean collated =
        collator.compare(a, b) <= 0
            || collator.compare(a.replaceAll(punctuation, ""), b.replaceAll(punctuation, "")) <= 0;
    return collated ? "by locale, where 'LC_ALL=C sort' sorts by bytes" : "";
  }

  /** Signed order starts with the keys whose top bit is set, and then wraps round. */
  private static boolean isSigned(KeyEncoding type, byte[] first, byte[] second) {
    long top = 1L << (Byte.SIZE * type.bytes() - 1);
    boolean unsigned = type.encode(0) != 0;
    return unsigned && (type.fromBytes(first) & top) != 0 && (type.fromBytes(second) & top) == 0;
  }

  private static boolean isSigned(byte[] first, byte[] second) {
    int at = Arrays.mismatch(first, second);
    return at % Long.BYTES == 0 && at < second.length && first[at] < 0 && second[at] >= 0;
  }
}
