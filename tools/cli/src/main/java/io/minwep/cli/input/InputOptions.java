package io.minwep.cli.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that describe how input is written. A null option is detected from the input. */
public final class InputOptions {
  /** The characters that may separate thousands. */
  public static final String THOUSANDS = ",. '\u2019_\u00a0\u202f\u2009";

  @Option(
      names = "--key-column",
      paramLabel = "COLUMN",
      converter = Column.Converter.class,
      description = "The column of the keys: a name, or a number from 1.")
  public @Nullable Column key;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = Delimiter.class,
      description = "The column delimiter, if it cannot be detected: a character, or 'tab'.")
  public @Nullable Character delimiter;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns, if that is not clear.")
  public @Nullable Boolean header;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Skip the first N lines.")
  public long skipLines;

  @Option(
      names = "--skip-empty",
      description = "Skip rows whose key, or integer value, is empty or null.")
  public boolean skipEmpty;

  @Option(
      names = "--comments",
      negatable = true,
      description = "Whether # starts a comment, at the start of a line or after white space.")
  public @Nullable Boolean comments;

  @Option(
      names = "--comment-mark",
      paramLabel = "MARK",
      converter = CommentMark.class,
      description = "Another mark that starts a comment, such as // or !. May be repeated.")
  public List<String> commentMarks = new ArrayList<>();

  @Option(names = "--ragged", description = "Allow rows with more or fewer columns than the first.")
  public boolean ragged;

  @Option(names = "--no-quotes", description = "Read a double quote as any other character.")
  public boolean noQuotes;

  @Option(
      names = "--backslash-escapes",
      description = "Read \\\" in a quoted field as a quote, as Spark writes it.")
  public boolean backslashEscapes;

  @Option(names = "--multiline", description = "Let a quoted field span lines that look like rows.")
  public boolean multiline;

  @Option(names = "--trim", description = "Trim white space from a list of string keys.")
  public boolean trim;

  @Option(
      names = "--thousands",
      paramLabel = "CHAR",
      converter = Thousands.class,
      description = "The thousands separator, if it is ambiguous: a character, or 'none'.")
  public @Nullable String thousands;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "The code page of text that is not Unicode, as windows-1252.")
  public @Nullable Charset encoding;

  @Option(
      names = "--no-unpack",
      description = "Do not detect compressed files by their first bytes.")
  public boolean noUnpack;

  /** Whether {@code --format} has said that there are columns. */
  public boolean table;

  static final class Delimiter implements ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      if (text.equals("\\t") || text.equalsIgnoreCase("tab")) {
        return '\t';
      }
      if (!text.matches("[^\"\r\n\\x{10000}-\\x{10ffff}]")) {
        throw new TypeConversionException("give 'tab', or one character other than a quote");
      }
      return text.charAt(0);
    }
  }

  static final class CommentMark implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (!text.matches("\\S+")) {
        throw new TypeConversionException("give a mark without white space, such as //");
      }
      return text;
    }
  }

  static final class Thousands implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (text.equalsIgnoreCase("none")) {
        return "";
      }
      if (text.length() != 1 || !THOUSANDS.contains(text)) {
        throw new TypeConversionException("give a comma, point, space or apostrophe, or 'none'");
      }
      return text;
    }
  }

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      // Java takes cp932 and its like for IBM's code pages, where users mean those of Windows.
      String meant = name.replaceFirst("(?i)^cp(932|936|949|950|874)$", "ms$1");
      try {
        return Charset.forName(meant);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + name + "' is unknown; give a name such as windows-1252, gbk or shift_jis");
      }
    }
  }
}
