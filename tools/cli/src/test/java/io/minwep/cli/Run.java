package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one command line did, run within this JVM. */
record Run(int status, String out, String err) {
  static Run of(Object... args) {
    return piped("", args);
  }

  static Run piped(String input, Object... args) {
    return piped(input.getBytes(UTF_8), args);
  }

  static Run piped(byte[] input, Object... args) {
    return run(input, false, args);
  }

  static Run run(byte[] input, boolean terminal, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Streams streams =
        new Streams(
            new ByteArrayInputStream(input), new Output(out), new PrintWriter(err), terminal);
    int status = Main.run(streams, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString());
  }
}
