package io.minwep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.minwep.cli.Transcript.Call;
import io.minwep.cli.Transcript.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Replays {@code released-calls.txt}, and fails on any change to the standard output, standard
 * error or exit status of a released call. Scripts depend on all three. An error message is for
 * people and may be reworded, so only its start is compared: "minwep: FILE, line N:".
 *
 * <p>Entries are added and never re-recorded: if one fails, fix the command. {@link Transcript}
 * records new entries from a released jar.
 */
@Execution(ExecutionMode.SAME_THREAD) // Later calls read the files that earlier ones write.
class ReleasedCallsTest {
  /** The fields that {@code info} has gained at its end, as text and as JSON. */
  private static final Pattern NEW_FIELDS =
      Pattern.compile(
          "^out profile +\\w+$|^out bytesPerKey +\\w+=[\\d.]+$"
              + "|,\"profile\":\"\\w+\",\"meta\":\\{},\"bytesPerKey\":\\{[^}]*}(?=}$)");

  /** The sizes of a file and of its sections, which depend on its profile. */
  private static final Pattern SIZES =
      Pattern.compile("\\d+ bytes, |^out (bytes|\\w+Bytes) +\\d+$|\"(bytes|\\w+Bytes)\":\\d+,");

  @TestFactory
  Stream<DynamicTest> eachCallGivesItsReleasedResultButForSizes(@TempDir Path temp)
      throws IOException {
    return replay(temp, List.of(), call -> !call.commandLine().startsWith("sha256"), SIZES);
  }

  @TestFactory
  Stream<DynamicTest> theCompactProfileAlsoGivesTheReleasedBytes(@TempDir Path temp)
      throws IOException {
    return replay(temp, List.of("--profile", "compact"), _ -> true, NEW_FIELDS);
  }

  private static Stream<DynamicTest> replay(
      Path temp, List<String> writing, Predicate<Call> wanted, Pattern ignored) throws IOException {
    Transcript transcript = new Transcript(temp, (input, args) -> runHere(input, args, writing));
    return Transcript.read().stream()
        .filter(call -> !call.commandLine().isEmpty() && wanted.test(call))
        .map(
            call ->
                dynamicTest(call.commandLine(), () -> check(call, transcript.run(call), ignored)));
  }

  private static void check(Call call, List<String> result, Pattern ignored) {
    List<String> recorded = without(ignored, call.recorded());
    List<String> actual = new ArrayList<>(without(ignored, without(NEW_FIELDS, result)));
    // A later release may list more options and commands, and in another order.
    actual.removeIf(line -> line.startsWith(Transcript.LISTED) && !recorded.contains(line));
    if (recorded.stream().anyMatch(line -> line.startsWith(Transcript.LISTED))) {
      assertThat(actual).as(call.commandLine()).containsExactlyInAnyOrderElementsOf(recorded);
    } else {
      assertThat(withoutErrorWording(actual))
          .as(call.commandLine())
          .containsExactlyElementsOf(withoutErrorWording(recorded));
    }
  }

  private static List<String> withoutErrorWording(List<String> lines) {
    return lines.stream().map(line -> line.replaceFirst("^(err minwep: .*?:) .*", "$1")).toList();
  }

  private static List<String> without(Pattern ignored, List<String> lines) {
    return lines.stream()
        .map(line -> ignored.matcher(line).replaceAll(""))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** Runs a call, with more options if it writes an index. */
  private static Result runHere(byte[] input, List<String> args, List<String> writing) {
    List<String> words = new ArrayList<>(args);
    if (!args.isEmpty() && args.getFirst().matches("build|merge")) {
      words.addAll(1, writing);
    }
    Run run = Run.piped(input, words.toArray());
    return new Result(run.status(), run.out(), run.err());
  }
}
