package io.minwep.cli;

import io.minwep.SortedIndex;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.input.Entry;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.text.EntryParser;
import io.minwep.cli.text.Escapes;
import io.minwep.cli.text.TextInput;
import io.minwep.internal.Texts;
import io.minwep.internal.format.ByteKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints {@code KEY<TAB>ANSWER} for each key of the arguments or of standard input. */
@Command(abbreviateSynopsis = true, sortOptions = false)
abstract class LookupCommand implements Callable<Integer> {
  @Mixin IndexArgument file = new IndexArgument();

  @Parameters(
      index = "1..*",
      paramLabel = "KEY",
      description =
          "The keys to look up, after -- if one may start with --. With none, standard input.")
  List<String> arguments = new ArrayList<>();

  @Mixin InputOptions reading = new InputOptions();

  /** The only word after the index, if it was taken for an option. */
  @Nullable String loneOption;

  private final Streams streams;
  private int status = Main.OK;
  private boolean sawKey;

  LookupCommand(Streams streams) {
    this.streams = streams;
  }

  /** Looks up a batch, and returns a function from each index in it to the answer. */
  abstract IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys);

  /** Returns what is printed for a key that has no answer. */
  String noAnswer() {
    return "";
  }

  /** Refuses an index that cannot answer. */
  void check(SortedIndex index) throws InputException {}

  /** Returns the text of the key at a rank, if there is one. */
  static Optional<String> keyAt(AnyIndex index, long rank) {
    return rank < 0 || rank >= index.index().size()
        ? Optional.empty()
        : Optional.of(ByteKeys.format(index.encoding(), index.keyAt(rank)));
  }

  @Override
  public final Integer call() throws IOException {
    if (arguments.isEmpty()) {
      VectorModule.load(); // Not worth loading for a few arguments.
    }
    try (SortedIndex index = file.open()) {
      check(index);
      Batch batch = new Batch(new AnyIndex(index));
      ReadRequest request = ReadRequest.ofKeys(batch.index.encoding(), reading);
      if (arguments.isEmpty()) {
        answerInput(request, batch);
      } else {
        for (int i = 0; i < arguments.size(); i++) {
          String place = "key " + (i + 1) + " of the arguments";
          batch.waiting.add(EntryParser.parseArgument(request, arguments.get(i), place));
        }
      }
      batch.flush();
    } catch (Output.Closed e) {
      // The status of the keys so far stands.
    }
    return status;
  }

  private void answerInput(ReadRequest request, Batch batch) throws IOException {
    ReadReport report = new ReadReport();
    try {
      new TextInput(Source.of(streams.in(), reading), request, report, false).read(batch);
    } catch (InputException e) {
      batch.flush();
      throw e;
    }
    if (!sawKey && loneOption != null && request.hasStringKeys()) {
      // It may have been the key, and success would then mean "present".
      throw new InputException(
          "standard input",
          "it has no keys, and %s was taken for an option; if that is a key, put -- before it, and otherwise move it before the index"
              .formatted(Texts.quote(loneOption)));
    }
    if (report.mayHaveLostAKey()) {
      streams.err().println("standard input: " + report.skipped());
    }
  }

  /** Collects keys, and answers them before input blocks, so a caller can write one and read. */
  private final class Batch implements EntrySink {
    final AnyIndex index;
    final List<Entry> waiting = new ArrayList<>();

    Batch(AnyIndex index) {
      this.index = index;
    }

    @Override
    public void add(Entry entry, long number) throws IOException {
      sawKey = true;
      waiting.add(entry);
      if (waiting.size() == BLOCK) {
        flush();
      }
    }

    @Override
    public void flush() throws IOException {
      IntFunction<Optional<String>> answers =
          answer(index, waiting.stream().map(Entry::key).toArray(byte[][]::new));
      for (int i = 0; i < waiting.size(); i++) {
        Optional<String> answer = answers.apply(i);
        status = answer.isPresent() ? status : Main.ABSENT;
        streams
            .out()
            .line(
                Escapes.forAnswer(waiting.get(i).text()),
                Escapes.forAnswer(answer.orElse(noAnswer())));
      }
      waiting.clear();
      streams.out().flush();
    }
  }
}
