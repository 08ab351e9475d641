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

  /** With these, C2 has compiled a method that has run 2,000 times. Its limits are as ever. */
  static final List<String> COMPILE_EARLY =
      List.of("-Xbatch", "-XX:Tier4InvocationThreshold=1000", "-XX:+UseSerialGC");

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
    Process child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(child::destroyForcibly)); // If its test timed out.
    return child;
  }
}
