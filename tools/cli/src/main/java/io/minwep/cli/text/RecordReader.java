package io.minwep.cli.text;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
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
 * Splits rows into fields with FastCSV. The parser is fed one line at a time, so it consumes only
 * the lines of one record, and the caller can inspect any line first.
 */
final class RecordReader {
  static final int MAX_COLUMNS = 1 << 16;
  private static final int MAX_KEPT_LINES = 100;
  static final String TOO_WIDE =
      "the row has more than " + MAX_COLUMNS + " columns; export only those needed";

  /** The delimiter of a table that has one column. */
  static final char NONE = '\uffff';

  /** Turns quoting off: no field starts with the second half of a surrogate pair. */
  private static final char NO_QUOTE = '\udfff';

  private final LineReader lines;
  private final Iterator<List<String>> records;

  /** How each line within the record ended. FastCSV sees LF, or it would read on after a CR. */
  private final Queue<String> endings = new ArrayDeque<>();

  private final List<String> recordLines = new ArrayList<>();
  private final char delimiter;
  private final InputOptions options;
  private final Fields fields;
  private int taken;

  RecordReader(LineReader lines, char delimiter, InputOptions options) {
    this.lines = lines;
    this.delimiter = delimiter;
    this.options = options;
    fields = new Fields(delimiter);
    records = reader(delimiter, options).build(fields, new LineFeed()).iterator();
  }

  /** Splits one line, or returns no fields if its quotes are misplaced or it is too wide. */
  static List<String> split(String line, char delimiter, InputOptions options) {
    try {
      return parse(line, delimiter, options);
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  static boolean isTooWide(String line, char delimiter, InputOptions options) {
    try {
      parse(line, delimiter, options);
      return false;
    } catch (CsvParseException e) {
      return e.getCause() instanceof TooWide;
    }
  }

  /** Reads the record that starts at the current line. Unquoted fields are trimmed. */
  List<String> next() throws IOException {
    long number = lines.number();
    boolean usesQuotes = fields.sawQuotes;
    taken = 0;
    recordLines.clear();
    try {
      List<String> record = records.next();
      if (!endings.isEmpty()) {
        record.replaceAll(this::restoreEndings);
      }
      return record;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw new InputException(
          lines.place(number),
          e.getCause() instanceof TooWide
              ? TOO_WIDE
              : "a quoted field does not end in a quote; " + quotingRemedy(usesQuotes));
    }
  }

  /** Returns the first lines of the latest record. */
  List<String> recordLines() {
    return recordLines;
  }

  /** Tells whether the latest record seems to escape its quotes with backslashes. */
  boolean needsBackslashEscapes() {
    return !options.backslashEscapes
        && !options.noQuotes
        && recordLines.stream().anyMatch(line -> line.contains("\\\""));
  }

  /** In a file that does quote its fields, --no-quotes would put the quotes into the index. */
  private String quotingRemedy(boolean usesQuotes) {
    if (needsBackslashEscapes()) {
      return ParseHints.BACKSLASHES;
    }
    boolean delimitedByCommas = delimiter == ',' || delimiter == ';';
    return "mend it, and check --delimiter and that the file was not cut short"
        + (usesQuotes && delimitedByCommas
            ? ""
            : "; if quotes are ordinary text in this file, pass --no-quotes");
  }

  private static List<String> parse(String line, char delimiter, InputOptions options) {
    return reader(delimiter, options)
        .allowUnclosedQuote(true)
        .build(
            new Fields(delimiter),
            new StringReader(standardise(line, false, delimiter, options) + "\n"))
        .iterator()
        .next();
  }

  /** Rewrites what FastCSV cannot read: tabs between words, and backslash escapes in quotes. */
  private static String standardise(
      String line, boolean startsQuoted, char delimiter, InputOptions options) {
    boolean words = delimiter == TableLayout.WORDS;
    if (!words && !(options.backslashEscapes && line.indexOf('\\') >= 0)) {
      return line;
    }
    StringBuilder text = new StringBuilder();
    boolean quoted = startsQuoted;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      if (quoted
          && options.backslashEscapes
          && (line.startsWith("\\\"", at) || line.startsWith("\\\\", at))) {
        text.append(line.charAt(++at) == '"' ? "\"\"" : "\\");
      } else {
        if (c == '"' && !options.noQuotes) {
          quoted = !quoted && (at == 0 || (" \t\"" + delimiter).indexOf(line.charAt(at - 1)) >= 0);
        }
        text.append(words && !quoted && c == '\t' ? ' ' : c);
      }
    }
    return text.toString();
  }

  private static CsvReader.CsvReaderBuilder reader(char delimiter, InputOptions options) {
    return CsvReader.builder()
        .fieldSeparator(delimiter == TableLayout.WORDS ? ' ' : delimiter)
        .quoteCharacter(!options.noQuotes ? '"' : NO_QUOTE)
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
    boolean sawQuotes;

    Fields(char delimiter) {
      aligned = delimiter == ' ' || delimiter == TableLayout.WORDS;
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
      sawQuotes |= quoted;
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

  /**
   * Signals the end of input when a record exceeds the line limit, as its quote must be unclosed.
   */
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
        if (recordLines.size() < MAX_KEPT_LINES) {
          recordLines.add(next);
        }
        line = standardise(next, taken > 0, delimiter, options);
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
