package io.minwep.cli.text;

import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.Receiver;
import io.minwep.cli.input.Request;
import io.minwep.cli.input.Source;
import io.minwep.cli.input.Tally;
import io.minwep.cli.input.Tally.Skip;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads text: a list of strings exactly as it is written, and anything else as a table. */
public final class TextInput implements Input {
  private final Source source;
  private final Request request;
  private final Tally tally;

  /** Counts in the tally what it skips. */
  public TextInput(Source source, Request request, Tally tally) {
    this.source = source;
    this.request = request;
    this.tally = tally;
  }

  @Override
  public void read(Receiver receiver) throws IOException {
    InputOptions options = request.options();
    try (BufferedInputStream in = source.open()) {
      Lines lines = new Lines(Unicode.asUtf8(in, options.encoding), this, receiver);
      for (String line; lines.number() <= options.skipLines && (line = lines.peek()) != null; ) {
        tally.skip(Skip.HEADING, line);
        lines.skip();
      }
      if (request.takesAnyText() && request.isList()) {
        readStrings(lines, receiver);
        return;
      }
      Heading heading = new Heading(lines, request, tally);
      Optional<Layout> layout = heading.read();
      if (layout.isPresent()) {
        new TableReader(lines, request, tally, heading, layout.orElseThrow()).read(receiver);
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

  private void readStrings(Lines lines, Receiver receiver) throws IOException {
    InputOptions options = request.options();
    if (source.name().matches("(?i).*\\.[ct]sv(\\.\\w+)?")) {
      tally.note("each whole line was read as a key: for a column, pass --key-column");
    }
    EntryParser parser = new EntryParser(request, lines::place);
    boolean awaitsHeader = Boolean.TRUE.equals(options.header);
    for (String line; (line = lines.peek()) != null; lines.skip()) {
      String trimmed = Unicode.trim(line);
      String key = options.trim ? trimmed : line;
      if (trimmed.isEmpty()) {
        tally.skip(Skip.BLANK, line);
      } else if (Boolean.TRUE.equals(options.comments) && trimmed.startsWith("#")) {
        tally.skip(Skip.COMMENT, line);
      } else if (awaitsHeader) {
        tally.skip(Skip.HEADING, line);
        awaitsHeader = false;
      } else {
        if (key.length() > trimmed.length()) {
          tally.note("some keys start or end with white space: to remove it, pass --trim");
        }
        receiver.add(parser.parse(List.of(Escapes.undo(key))), lines.number());
      }
    }
  }
}
