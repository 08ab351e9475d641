package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sort", description = "Times the whole build command on text, beside GNU sort.")
final class SortCommand implements Callable<Integer> {
  private static final int LONGEST_LINE = 21;

  @Option(names = "--lines", description = "Random i64 keys, for the comparisons with sort.")
  long lines = 50_000_000;

  @Option(names = "--most", description = "Keys for the largest build, under -Xmx256m.")
  long most = 200_000_000;

  @Option(names = "--rounds", description = "Runs of each command.")
  int rounds = 3;

  @Option(names = "--command", paramLabel = "FILE", description = "The minwep launcher.")
  String minwep = System.getProperty("minwep.command", "minwep");

  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Table table = new Table("Input", "Build, s", "Beside", "Its time, s", "Its time / build");
    try (Scratch folder = scratch.create(3 * LONGEST_LINE * Math.max(lines, most))) {
      String index = folder.resolve("index").toString();
      String sorted = folder.resolve("sorted").toString();
      String keys = write(folder.resolve("keys"), lines);
      seconds(command(minwep, "--help")); // The launcher may have to build the command first.
      compare(
          table,
          lines + " unsorted",
          command(minwep, "build", keys, "-o", index),
          "sort -n",
          command("sort", "-n", "-T", folder.resolve(".").toString(), "-o", sorted, keys));
      compare(
          table,
          lines + " sorted",
          command(minwep, "build", sorted, "-o", index),
          "sort -c -n",
          command("sort", "-c", "-n", sorted));
      Files.delete(Path.of(sorted));
      compare(
          table,
          most / 10 + " unsorted, -Xmx256m",
          inSmallHeap(write(folder.resolve("keys"), most / 10), index),
          "ten times the keys",
          inSmallHeap(write(folder.resolve("more"), most), index));
    }
    System.out.printf("%s%n%n%s", Host.describe(), table);
    return 0;
  }

  private void compare(
      Table table, String input, ProcessBuilder ours, String name, ProcessBuilder other)
      throws IOException, InterruptedException {
    double[] own = new double[rounds];
    double[] others = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      own[round] = seconds(ours);
      others[round] = seconds(other);
    }
    table.add(
        input,
        figure(Statistics.median(own)),
        name,
        figure(Statistics.median(others)),
        figure(Statistics.medianRatio(others, own)));
  }

  private ProcessBuilder inSmallHeap(String keys, String index) {
    ProcessBuilder build = command(minwep, "build", keys, "-o", index);
    build.environment().put("JAVA_OPTS", "-Xmx256m");
    return build;
  }

  private static ProcessBuilder command(String... words) {
    ProcessBuilder command = new ProcessBuilder(words).redirectErrorStream(true);
    command.environment().put("LC_ALL", "C");
    return command;
  }

  private static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
    // Otherwise a command would wait for the previous one's writes to reach the disk.
    command("sync").start().waitFor();
    long start = System.nanoTime();
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command.command()) + " failed: " + output);
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private static String write(Path file, long count) throws IOException {
    SplittableRandom random = new SplittableRandom(count);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (long line = 0; line < count; line++) {
        out.append(Long.toString(random.nextLong())).append('\n');
      }
    }
    return file.toString();
  }
}
