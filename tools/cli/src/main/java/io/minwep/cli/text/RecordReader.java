package io.minwep.cli.text;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.minwep.cli.input.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;

/**
 * Splits rows into fields, with FastCSV. That is handed one line at a time, so it takes just the
 * lines of one record, and the caller can look at any line before it does.
 */
final class RecordReader {
  private static final int MAX_COLUMNS = 1 << 16;
  static final String TOO_WIDE =
      "the row has more than " + MAX_COLUMNS + " columns; export only those needed";

  /** The delimiter of a table that has one column. */
  static final char NONE = '\uffff';

  /** No field starts with the second half of a surrogate pair. */
  private static final char NO_QUOTE = '\udfff';

  private final LineReader lines;
  private final Iterator<List<String>> records;

  /** How each line within the record ended. FastCSV sees LF, or it would read on after a CR. */
  private final Queue<String> endings = new ArrayDeque<>();

  private int taken;

  RecordReader(LineReader lines, char delimiter, boolean quotes) {
    this.lines = lines;
    records = reader(delimiter, quotes).build(new Fields(delimiter), new LineFeed()).iterator();
  }

  /** Returns the fields that one line starts, or none if its quotes or its size forbid that. */
  static List<String> split(String line, char delimiter, boolean quotes) {
    try {
      return parse(line, delimiter, quotes);
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  static boolean isTooWide(String line, char delimiter, boolean quotes) {
    try {
      parse(line, delimiter, quotes);
      return false;
    } catch (CsvParseException e) {
      return e.getCause() instanceof TooWide;
    }
  }

  /** Reads the record that starts at the current line. Fields without quotes are trimmed. */
  List<String> next() throws IOException {
    long number = lines.number();
    taken = 0;
    try {
      List<String> fields = records.next();
      if (!endings.isEmpty()) {
        fields.replaceAll(this::restoreEndings);
      }
      return fields;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw new InputException(
          lines.place(number),
          e.getCause() instanceof TooWide
              ? TOO_WIDE
              : "a quoted field does not end in a quote; mend it, check --delimiter and that the"
                  + " file was not cut short, or pass --no-quotes");
    }
  }

  private static List<String> parse(String line, char delimiter, boolean quotes) {
    return reader(delimiter, quotes)
        .allowUnclosedQuote(true)
        .build(new Fields(delimiter), new StringReader(line + "\n"))
        .iterator()
        .next();
  }

  private static CsvReader.CsvReaderBuilder reader(char delimiter, boolean quotes) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .quoteCharacter(quotes ? '"' : NO_QUOTE)
        .trimWhitespacesAroundQuotes(true)
        .allowUnclosedQuote(false)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }

  private String restoreEndings(String field) {
    String[] parts = field.split("\n", -1);
    StringBuilder text = new StringBuilder(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      text.append(endings.remove()).append(parts[i]);
    }
    return text.toString();
  }

  private static final class TooWide extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final class Fields extends AbstractBaseCsvCallbackHandler<List<String>> {
    private final boolean aligned;
    private List<String> fields = List.of();

    Fields(char delimiter) {
      aligned = delimiter == ' ';
    }

    @Override
    protected void handleBegin(long line) {
      fields = new ArrayList<>();
    }

    @Override
    protected void handleField(int index, char[] chars, int from, int length, boolean quoted) {
      if (fields.size() == MAX_COLUMNS) {
        throw new TooWide();
      }
      String field = new String(chars, from, length);
      if (quoted || length > 0 || !aligned) {
        fields.add(quoted ? field : Unicode.trim(field));
      }
    }

    @Override
    protected List<String> buildRecord() {
      return fields;
    }
  }

  /** Ends where a record grows longer than a line may, since its quote is then surely unclosed. */
  private final class LineFeed extends Reader {
    private String line = "";
    private int at = 1;

    @Override
    public int read(char[] chars, int from, int most) throws IOException {
      if (at > line.length()) {
        String next = lines.peek();
        if (next == null || taken + next.length() > LineReader.MAX_BYTES) {
          return -1;
        }
        if (taken > 0) {
          endings.add(lines.ending());
        }
        lines.skip();
        line = next;
        at = 0;
        taken += next.length() + 1;
      }
      int count = Math.min(most, line.length() - at);
      line.getChars(at, at + count, chars, from);
      if (count < most) {
        chars[from + count++] = '\n';
      }
      at += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
