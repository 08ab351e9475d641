package io.minwep.internal.column;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.format.ValueEncoding.Form;
import io.minwep.internal.memory.Region;
import org.jspecify.annotations.Nullable;

/** Reads the values section: a column of numbers, one of strings, or both as a dictionary. */
public final class FileValues implements Values {
  private final @Nullable NumberColumn numbers;
  private final @Nullable StringColumn strings;

  /** Finds the columns of a file, which may have none. */
  public FileValues(Region file, Header header) {
    long keys = header.keys();
    Region values = header.section(Section.VALUES).map(section -> section.in(file)).orElse(null);
    Form form = header.values().map(ValueEncoding::form).orElse(null);
    numbers = values != null && form == Form.NUMBERS ? NumberColumn.at(values, keys) : null;
    strings =
        values != null && form != Form.NUMBERS
            ? StringColumn.at(values, form == Form.DICTIONARY, keys)
            : null;
  }

  @Override
  public long number(long rank) {
    return requireNonNull(numbers).get(rank);
  }

  @Override
  public byte[] string(long rank) {
    return strings == null ? Long.toString(number(rank)).getBytes(US_ASCII) : strings.get(rank);
  }

  @Override
  public int copyString(long rank, byte[] into, int offset) {
    return strings == null
        ? copyDecimal(number(rank), into, offset)
        : strings.copy(rank, into, offset);
  }

  /** Reads a rank's number or string offset early, and returns what it read. */
  public int prefetch(long rank) {
    if (strings != null) {
      return (int) strings.offset(rank);
    }
    return numbers == null ? 0 : (int) numbers.get(rank);
  }

  private static int copyDecimal(long number, byte[] into, int offset) {
    int sign = number < 0 ? 1 : 0;
    int length = sign + 1;
    for (long rest = number / 10; rest != 0; rest /= 10) {
      length++;
    }
    if (length <= into.length - offset) {
      into[offset] = '-';
      long rest = number;
      for (int i = length - 1; i >= sign; i--, rest /= 10) {
        into[offset + i] = (byte) ('0' + Math.abs(rest % 10));
      }
    }
    return length;
  }
}
