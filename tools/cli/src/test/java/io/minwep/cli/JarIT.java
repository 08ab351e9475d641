package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What only a real process shows: the manifest, pipes, and what the JVM itself prints. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Execution(ExecutionMode.CONCURRENT)
class JarIT {
  private static final String JAR = Path.of("target/minwep.jar").toAbsolutePath().toString();

  @TempDir Path folder;

  @BeforeEach
  void buildAnIndex() {
    String keys = IntStream.range(0, 100_000).mapToObj(i -> 2 * i + "\n").collect(joining());
    Run.piped(keys, "build", "-o", folder.resolve("even.mwep"));
  }

  @Test
  void theVectorKernelLoadsWithNoWarning() throws Exception {
    Process info = java("-jar", JAR, "info", "even.mwep").start();
    assertThat(info.inputReader().readAllAsString()).containsPattern("kernel +vector-");
    assertEndsQuietly(info, 0);
  }

  @Test
  void eachPipedKeyIsAnsweredBeforeTheNextArrives() throws Exception {
    Process floor = java("-jar", JAR, "floor", "even.mwep").start();
    try (Writer questions = floor.outputWriter();
        BufferedReader answers = floor.inputReader()) {
      for (int key = 1; key < 9; key += 2) {
        questions.append(key + "\n").flush();
        assertThat(answers.readLine()).isEqualTo(key + "\t" + (key - 1));
      }
    }
    assertEndsQuietly(floor, 0);
  }

  @Test
  void aReaderThatLeavesEarlyIsNoError() throws Exception {
    Process dump = java("-jar", JAR, "dump", "even.mwep").start();
    try (BufferedReader keys = dump.inputReader()) {
      assertThat(keys.readLine()).isEqualTo("0");
    }
    assertEndsQuietly(dump, 0);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskUnderTheResultsIsAnError() throws Exception {
    Process dump =
        java("-jar", JAR, "dump", "even.mwep").redirectOutput(new File("/dev/full")).start();
    assertThat(dump.errorReader().readAllAsString()).startsWith("minwep: standard output: ");
    assertThat(dump.waitFor()).isEqualTo(2);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anArgumentIsUtf8EvenInTheCLocale() throws Exception {
    Run.piped("\u00e4\n", "build", "--type", "string", "-o", folder.resolve("words.mwep"));
    ProcessBuilder shell = java("-jar", JAR, "contains", "words.mwep");
    shell.command().addAll(0, List.of("sh", "-c", "\"$@\" \"$(printf '\\303\\244')\"", "sh"));
    shell.environment().put("LC_ALL", "C");
    Process contains = shell.start();
    assertThat(contains.inputReader(UTF_8).readAllAsString()).isEqualTo("\u00e4\ttrue\n");
    assertEndsQuietly(contains, 0);
  }

  @Test
  void inputPastALimitIsRefusedUnderASmallHeap() throws Exception {
    Map<String, String> refusals =
        Map.of(
            "7".repeat(40 << 20),
            "line 1: the line is longer",
            "id,a\n1,\"" + "x\n".repeat(20 << 20),
            "line 2: a quoted field does not end",
            "id,a\n1" + ",".repeat(3 << 20),
            "line 2: the row has more than 65536 columns");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      Files.writeString(folder.resolve("big"), refusal.getKey());
      Process build =
          java("-Xmx48m", "-jar", JAR, "build", "big", "--key-column", "1", "-o", "x").start();
      assertThat(build.errorReader().readAllAsString()).contains(refusal.getValue());
      assertThat(build.waitFor()).isEqualTo(2);
    }
  }

  @Test
  void jsonPastALimitIsRefusedUnderASmallHeap() throws Exception {
    for (String value : List.of("[".repeat(3 << 20), "[" + "{},".repeat(1 << 20))) {
      Files.writeString(folder.resolve("big"), "{\"id\":1,\"a\":" + value);
      Process build =
          java("-Xmx48m", "-jar", JAR, "build", "big", "--key-column", "id", "-o", "x").start();
      assertThat(build.errorReader().readAllAsString()).contains("line 1: the record is too large");
      assertThat(build.waitFor()).isEqualTo(2);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void sigtermInMidSortLeavesNothing() throws Exception {
    Path temp = Files.createDirectory(folder.resolve("temp"));
    Process build =
        java("-jar", JAR, "build", "--sort-memory", "1", "--temp", "temp", "-o", "x").start();
    try (Writer keys = build.outputWriter()) {
      for (int key = 1_000_000; key > 0; key--) {
        keys.write(key + "\n");
      }
      keys.flush();
      build.toHandle().destroy();
      assertThat(build.waitFor()).isEqualTo(143);
    }
    assertThat(temp).isEmptyDirectory();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("even.mwep", "temp");
  }

  /** A line that ends in "; // value" is checked against that value. */
  @Test
  void theReadmesJavaRunsWithNoFlagsAndPrintsNothing() throws Exception {
    String snippets =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("../../README.md")))
            .results()
            .map(block -> block.group(1))
            .collect(joining())
            .replaceAll("(?m)^ *(index\\..*); +// ([^:\n]*).*$", "check($1, \"$2\");");
    assertThat(snippets).contains("check(index.contains");
    Files.writeString(
        folder.resolve("Readme.java"),
        """
        import io.minwep.*;
        import io.minwep.builder.*;

        void check(Object actual, String expected) {
          String text = actual instanceof long[] keys ? Arrays.toString(keys) : "" + actual;
          if (!text.equals(expected)) throw new AssertionError(text + ", not " + expected);
        }

        void main() throws Exception {
        """
            + snippets
            + "}");
    Process readme = java("-cp", JAR, "Readme.java").start();
    assertThat(readme.inputReader().readAllAsString()).isEmpty();
    assertEndsQuietly(readme, 0);
  }

  private ProcessBuilder java(String... args) {
    List<String> command = new ArrayList<>(List.of(args));
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
    process.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return process;
  }

  private static void assertEndsQuietly(Process process, int status)
      throws IOException, InterruptedException {
    assertThat(process.errorReader().readAllAsString()).isEmpty();
    assertThat(process.waitFor()).isEqualTo(status);
  }
}
