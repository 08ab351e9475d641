package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

  /** Returns the message of a run that must have failed. */
  static String refusal(Run run) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("minwep: ").hasLineCount(1).doesNotContain("this is a bug");
    return run.err();
  }

  /** Runs {@code build} with options that spaces divide, outside single quotes. */
  static Run build(byte[] input, String options, Path index, Path... files) {
    Stream<String> words =
        Pattern.compile("'([^']*)'|(\\S+)")
            .matcher(options)
            .results()
            .map(word -> word.group(word.group(1) == null ? 2 : 1));
    return piped(
        input,
        Stream.of(Stream.of("build", "-o", index), Stream.of(files), words)
            .flatMap(part -> part)
            .toArray());
  }

  /** Returns the dump of the index that this run must have built. */
  String dump(Path index) {
    assertThat(status).as(err).isZero();
    return of("dump", index).out();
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
