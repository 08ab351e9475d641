package io.minwep.cli.text;

import io.minwep.cli.input.Column;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Reads text: JSON Lines, a list of strings exactly as it is written, or else a table. */
public final class TextInput implements Input {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(\\[\\s*)?\\{\\s*(\"[^\"]*\"\\s*:|}|$)");
  private static final Pattern BEFORE_JSON = Pattern.compile("#|//|```|\\[$");

  private final Source source;
  private final ReadRequest request;
  private final ReadReport report;
  private final boolean json;

  /** Creates a reader. JSON Lines is detected even if {@code json} is false. */
  public TextInput(Source source, ReadRequest request, ReadReport report, boolean json) {
    this.source = source;
    this.request = request;
    this.report = report;
    this.json = json;
  }

  @Override
  public void read(EntrySink sink) throws IOException {
    try (LineReader lines = LineReader.open(source, request.options(), report, this, sink)) {
      for (String line;
          (line = lines.peek()) != null && Unicode.trim(line).isEmpty();
          lines.skip()) {
        report.skip(ReadReport.Skip.BLANK, line);
      }
      if (json || (startsWithJson(lines) && wantsJsonFields())) {
        report.detect("format", "jsonl");
        new JsonLinesReader(lines, request, report).read(sink);
      } else if (request.hasStringKeys() && request.isList()) {
        readStrings(lines, sink);
      } else {
        Preamble preamble = new Preamble(lines, request, report);
        Optional<TableLayout> layout = preamble.read();
        if (layout.isPresent()) {
          new TableReader(lines, request, report, preamble, layout.orElseThrow()).read(sink);
        }
      }
    }
  }

  @Override
  public OptionalLong count() throws IOException {
    return source.estimateLines();
  }

  @Override
  public String place(long number) {
    return source.name() + ", line " + number;
  }

  private boolean startsWithJson(LineReader lines) throws IOException {
    String first = lines.peek();
    if (first != null && mayPrecedeJson(first)) {
      first = lines.ahead().stream().dropWhile(this::mayPrecedeJson).findFirst().orElse(null);
    }
    return first != null && JSON_START.matcher(first).lookingAt();
  }

  /** Not all of these are valid there, but the JSON reader explains them best. */
  private boolean mayPrecedeJson(String line) {
    String text = Unicode.trim(line);
    return BEFORE_JSON.matcher(text).lookingAt() || new Comments(request).isStatedComment(text);
  }

  /** A whole line of JSON is a valid string key, and a numbered column may hold JSON. */
  private boolean wantsJsonFields() {
    return request.isList()
        ? !request.hasStringKeys()
        : !request.options().table
            && request.options().delimiter == null
            && request.columns().stream().anyMatch(Column::isNamed);
  }

  private void readStrings(LineReader lines, EntrySink sink) throws IOException {
    InputOptions options = request.options();
    if (source.name().matches("(?i).*\\.[ct]sv(\\.\\w+)?") || startsWithJson(lines)) {
      report.note("each whole line was read as a key: for a column, pass --key-column");
    }
    EntryParser parser = new EntryParser(request, lines::place);
    Comments comments = new Comments(request);
    boolean awaitsHeader = Boolean.TRUE.equals(options.header);
    for (String line; (line = lines.peek()) != null; lines.skip()) {
      String trimmed = Unicode.trim(line);
      if (trimmed.isEmpty()) {
        report.skip(ReadReport.Skip.BLANK, line);
      } else if (comments.isStatedComment(trimmed)) {
        report.skip(ReadReport.Skip.COMMENT, line);
      } else if (awaitsHeader) {
        report.skip(ReadReport.Skip.HEADING, line);
        awaitsHeader = false;
      } else {
        String key = comments.stripStated(options.trim ? trimmed : line);
        if (key.length() > Unicode.trim(key).length()) {
          report.note("some keys start or end with white space: to remove it, pass --trim");
        }
        if (ParseHints.isHostsLine(trimmed)) {
          report.note(ParseHints.HOSTS);
        }
        sink.add(parser.parseKey(Escapes.undo(key)), lines.number());
      }
    }
  }
}
