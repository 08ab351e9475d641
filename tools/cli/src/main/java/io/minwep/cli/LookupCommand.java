package io.minwep.cli;

import io.minwep.Index;
import io.minwep.cli.input.KeyParser;
import io.minwep.cli.input.KeyReader;
import io.minwep.cli.input.Source;
import io.minwep.cli.input.TextReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints {@code KEY<TAB>ANSWER} for each key of the arguments or of standard input. */
abstract class LookupCommand implements Callable<Integer> {
  /** The answer for a key that has none. */
  static final String NONE = "";

  @Mixin IndexArgument file = new IndexArgument();

  @Parameters(
      index = "1..*",
      paramLabel = "KEY",
      description = "The keys to look up. With none, each line of standard input is one.")
  List<String> arguments = new ArrayList<>();

  private final Streams streams;
  private int status = Main.OK;

  LookupCommand(Streams streams) {
    this.streams = streams;
  }

  /** Looks up a batch, and returns the answer for each place in it. */
  abstract IntFunction<String> answer(Index index, long[] keys);

  /** Tells whether an answer leaves the exit status at 0. */
  boolean isFound(String answer) {
    return !answer.isEmpty();
  }

  @Override
  public final Integer call() throws IOException {
    if (arguments.isEmpty()) {
      VectorModule.load(); // Arguments are too few to repay the loading.
    }
    try (Index index = file.open()) {
      KeyParser parser = new KeyParser(IndexArgument.encoding(index));
      if (arguments.isEmpty()) {
        answerInput(index, parser);
      } else {
        answerArguments(index, parser);
      }
    } catch (Output.Closed e) {
      // The status of the keys so far stands.
    }
    return status;
  }

  private void answerArguments(Index index, KeyParser parser) throws IOException {
    long[] keys = new long[arguments.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = parser.parseArgument(arguments.get(i), "key " + (i + 1) + " of the arguments");
    }
    print(index, keys, i -> KeyParser.trim(arguments.get(i)));
  }

  private void answerInput(Index index, KeyParser parser) throws IOException {
    long[] keys = new long[KeyReader.BLOCK];
    try (TextReader reader = new TextReader(Source.of(streams.in()), parser)) {
      for (int count = reader.read(keys); count > 0; count = reader.read(keys)) {
        print(index, Arrays.copyOf(keys, count), reader::text);
      }
    }
  }

  /** Flushes, so that a program can write a key and wait for its answer. */
  private void print(Index index, long[] keys, IntFunction<String> texts) throws IOException {
    IntFunction<String> answers = answer(index, keys);
    for (int i = 0; i < keys.length; i++) {
      String answer = answers.apply(i);
      status = isFound(answer) ? status : Main.ABSENT;
      streams.out().line(texts.apply(i), answer);
    }
    streams.out().flush();
  }
}
