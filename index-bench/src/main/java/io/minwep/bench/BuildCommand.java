package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.lookup.RoundRobin;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.WriteMethod;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "build",
    description = "Times builds from sorted binary keys, in turns with a plain write of the keys.")
final class BuildCommand implements Callable<Integer> {
  @Option(names = "--size", paramLabel = "POWER", description = "The key count, as a power of two.")
  int power = 28;

  @Option(names = "--bits", split = ",", paramLabel = "BITS", description = "Key widths.")
  List<Integer> widths = List.of(Long.SIZE, Integer.SIZE);

  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description = "The minwep contenders to build. Each is compared with the first.")
  List<Contender> contenders = Contender.minwepAnd();

  @Option(
      names = "--writers",
      split = ",",
      paramLabel = "WRITER",
      description = "The write methods.")
  List<WriteMethod> methods = List.of(WriteMethod.values());

  @Option(names = "--rounds", description = "Builds per contender and write method.")
  int rounds = 7;

  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException {
    Contender.checkSupported(contenders, Contender.minwepAnd());
    if (!List.of(Long.SIZE, Integer.SIZE).containsAll(widths)) {
      throw new IOException("--bits must be 32 or 64");
    }
    Table table =
        new Table(
            "Keys",
            "Writer",
            "Contender",
            "Plain write, MiB/s",
            "Build, MiB/s",
            "Build / plain write",
            "Build / the first",
            "Index / keys");
    for (int bits : widths) {
      Dataset dataset = Dataset.of(Distribution.EVEN, bits, power);
      try (Scratch folder = scratch.create((2L + 2L * contenders.size()) * dataset.bytes());
          MappedKeys keys = dataset.writeIn(folder).map()) {
        keys.bytes().load();
        for (WriteMethod method : methods) {
          measure(keys, method, folder, table);
        }
      }
    }
    System.out.printf(
        "%s, a heap of %d MiB%n%n%s",
        Host.describe(), Runtime.getRuntime().maxMemory() >> 20, table);
    return 0;
  }

  private void measure(MappedKeys keys, WriteMethod method, Scratch folder, Table table)
      throws IOException {
    List<RoundRobin.Task> tasks = new ArrayList<>();
    tasks.add(() -> speed(keys, folder.resolve("plain"), path -> copy(keys, path)));
    for (Contender contender : contenders) {
      BuildOptions options = contender.buildOptions().withWriteMethod(method);
      Path index = folder.resolve(contender.toString());
      tasks.add(() -> speed(keys, index, path -> keys.buildIndex(path, options)));
    }
    double[][] speeds = RoundRobin.measure(tasks, 0, rounds);
    for (int i = 0; i < contenders.size(); i++) {
      double[] own = speeds[i + 1];
      long size = Files.size(folder.resolve(contenders.get(i).toString()));
      table.add(
          "2^" + power + " of " + keys.bits() + " bits",
          method.name(),
          contenders.get(i).label(),
          figure(Statistics.median(speeds[0])),
          figure(Statistics.median(own)),
          figure(Statistics.medianRatio(own, speeds[0])),
          figure(Statistics.medianRatio(own, speeds[1])),
          String.format(Locale.ROOT, "%.4f", (double) size / (double) keys.bytes().byteSize()));
    }
  }

  /** Returns MiB of keys per second. */
  private static double speed(MappedKeys keys, Path path, Scratch.Writer writer)
      throws IOException {
    Files.deleteIfExists(path);
    long start = System.nanoTime();
    writer.write(path);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    return (double) keys.bytes().byteSize() / (1 << 20) / seconds;
  }

  /** Writes straight from the mapping, in chunks of the builder's size, and syncs. */
  private static void copy(MappedKeys keys, Path path) throws IOException {
    try (FileChannel out = FileChannel.open(path, CREATE_NEW, WRITE)) {
      long length = keys.bytes().byteSize();
      for (long at = 0; at < length; ) {
        long chunk = Math.min(BenchFiles.CHUNK_BYTES, length - at);
        at += out.write(keys.bytes().asSlice(at, chunk).asByteBuffer());
      }
      out.force(true);
    }
  }
}
