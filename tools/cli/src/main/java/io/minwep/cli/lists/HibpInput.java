package io.minwep.cli.lists;

import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.cli.input.Entry;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a file of Pwned Passwords: lines of {@code HASH:COUNT}, where the hash is SHA-1 or NTLM. In
 * a range file, the hash lacks the five digits that are in the file's name.
 */
public final class HibpInput extends LineInput {
  static final int PREFIX_DIGITS = 5;
  static final Pattern RANGE_FILE = Pattern.compile("(\\p{XDigit}{5})(\\..*)?");

  private static final int SHA1_DIGITS = 40;
  private static final int NTLM_DIGITS = 32;
  private static final int MAX_COUNT_DIGITS = 18;

  private final String prefix;

  /** Creates a reader. The request must be for hex keys, with integer values or none. */
  public HibpInput(Source source, ReadRequest request, ReadReport report) {
    super(source, request, report);
    Matcher name = RANGE_FILE.matcher(String.valueOf(Path.of(source.name()).getFileName()));
    prefix = name.matches() ? name.group(1) : "";
  }

  @Override
  void readLine(String line, EntrySink sink) throws IOException {
    int colon = line.indexOf(':');
    String digits = colon < 0 ? line : line.substring(0, colon).strip();
    String hash = isWhole(digits.length()) ? digits : prefix + digits;
    if (!isWhole(hash.length()) || !hash.chars().allMatch(HexFormat::isHexDigit)) {
      throw refuse(
          line,
          prefix.isEmpty() && isWhole(digits.length() + PREFIX_DIGITS)
              ? "lacks the first five digits of its hash; keep each range in a file named after"
                  + " them, as 5BAA6.txt"
              : "is not a SHA-1 or NTLM hash with a count; check that the file was not cut short");
    }
    boolean wantsCount = request.valueType() != ValueType.NONE;
    long count = colon < 0 && !wantsCount ? 1 : count(line, colon);
    if (count == 0) {
      report.skip(
          ReadReport.Skip.PADDING, line); // The range API adds these to hide a reply's size.
    } else {
      sink.add(
          new Entry(hash, HexFormat.of().parseHex(hash), null, wantsCount ? Value.of(count) : null),
          number);
    }
  }

  private long count(String line, int colon) throws InputException {
    String count = colon < 0 ? "" : line.substring(colon + 1).strip();
    if (count.isEmpty()
        || count.length() > MAX_COUNT_DIGITS
        || !count.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw refuse(
          line,
          "has no count after its hash; check that the file was not cut short, or pass --value-type"
              + " none if it has no counts");
    }
    return Long.parseLong(count);
  }

  private static boolean isWhole(int digits) {
    return digits == SHA1_DIGITS || digits == NTLM_DIGITS;
  }
}
