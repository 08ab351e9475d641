package io.minwep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.minwep.cli.Transcript.Call;
import io.minwep.cli.Transcript.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  @TestFactory
  Stream<DynamicTest> eachCallGivesItsReleasedResult(@TempDir Path temp) throws IOException {
    Transcript transcript = new Transcript(temp, ReleasedCallsTest::runHere);
    return Transcript.read().stream()
        .filter(call -> !call.commandLine().isEmpty())
        .map(call -> dynamicTest(call.commandLine(), () -> check(call, transcript.run(call))));
  }

  private static void check(Call call, List<String> result) {
    List<String> recorded = call.recorded();
    List<String> actual = new ArrayList<>(result);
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

  private static Result runHere(byte[] input, List<String> args) {
    Run run = Run.piped(input, args.toArray());
    return new Result(run.status(), run.out(), run.err());
  }
}
