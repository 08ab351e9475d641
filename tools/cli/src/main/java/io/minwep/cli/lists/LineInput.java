package io.minwep.cli.lists;

import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.text.Comments;
import io.minwep.cli.text.LineReader;
import io.minwep.cli.text.Unicode;
import io.minwep.internal.Texts;
import java.io.IOException;

/** A format with one record on each line, in which blank lines and # comments are skipped. */
abstract class LineInput implements Input {
  final Source source;
  final ReadRequest request;
  final ReadReport report;
  long number;

  LineInput(Source source, ReadRequest request, ReadReport report) {
    this.source = source;
    this.request = request;
    this.report = report;
  }

  /** Reads one trimmed line, whose number is {@link #number}. */
  abstract void readLine(String line, EntrySink sink) throws IOException;

  /** Checks whatever can be checked only at the end. */
  void finish() throws InputException {}

  @Override
  public final void read(EntrySink sink) throws IOException {
    Comments comments = new Comments(request);
    try (LineReader lines = LineReader.open(source, request.options(), report, this, sink)) {
      for (String line; (line = lines.peek()) != null; lines.skip()) {
        number = lines.number();
        String text = Unicode.trim(line);
        if (text.isEmpty()) {
          report.skip(ReadReport.Skip.BLANK, line);
        } else if (text.startsWith("#") || comments.isStatedComment(text)) {
          report.skip(ReadReport.Skip.COMMENT, line);
        } else {
          readLine(text, sink);
        }
      }
    }
    finish();
  }

  @Override
  public final String place(long line) {
    return source.name() + ", line " + line;
  }

  final InputException refuse(String line, String problem) {
    return new InputException(place(number), Texts.quote(line) + " " + problem);
  }
}
