package io.minwep.builder.embedding;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a class's {@code main} in a new JVM that has this one's flags. */
final class Child {
  /** Whether to run every case, as {@code tools/crashes} does, and not a sample. */
  static final boolean EXHAUSTIVE = Boolean.getBoolean("minwep.test.exhaustive");

  private Child() {}

  /** Standard error is dropped, and a crash leaves no report. */
  static Process start(List<String> wrapper, List<String> flags, Class<?> main, Object... args)
      throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-XX:-CreateCoredumpOnCrash", "-XX:+SuppressFatalErrorMessage", "-XX:-UsePerfData"));
    command.add("-Dminwep.test.exhaustive=" + EXHAUSTIVE);
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (Object arg : args) {
      command.add(arg.toString());
    }
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }
}
