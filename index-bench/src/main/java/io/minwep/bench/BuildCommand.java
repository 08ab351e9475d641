package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Results;
import io.minwep.bench.report.Table;
import io.minwep.builder.WriteMethod;
import io.minwep.builder.internal.write.ChunkWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "build",
    description = "Times a build from sorted binary keys, beside writing and forcing those bytes.")
final class BuildCommand implements Callable<Integer> {
  @Option(names = "--size", paramLabel = "POWER", description = "A power of two of keys.")
  int power = 28;

  @Option(names = "--rounds", description = "Trials for each way of writing.")
  int rounds = 7;

  @Option(names = "--writers", split = ",", paramLabel = "WRITER", description = "To build with.")
  List<WriteMethod> methods = List.of(WriteMethod.values());

  @Mixin ScratchOption scratch = new ScratchOption();

  private interface Writing {
    void run() throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table("Keys", "Writer", "Plain write, MiB/s", "Build, MiB/s", "Ratio", "Index / keys");
    for (int bits : new int[] {Long.SIZE, Integer.SIZE}) {
      Dataset dataset = Dataset.of(Distribution.EVEN, bits, power);
      try (Scratch folder = scratch.create(2 * dataset.bytes());
          KeyFile keys = dataset.writeIn(folder)) {
        for (WriteMethod method : methods) {
          measure(keys, method, table);
        }
      }
    }
    System.out.printf(
        "%s, a heap of %d MiB%n%n%s",
        Host.describe(), Runtime.getRuntime().maxMemory() >> 20, table);
    return 0;
  }

  private void measure(KeyFile keys, WriteMethod method, Table table) throws IOException {
    double[] plain = new double[rounds];
    double[] built = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      plain[round] = speed(keys, () -> copy(keys));
      built[round] = speed(keys, () -> keys.buildIndex(method));
    }
    table.add(
        "2^" + power + " of " + (keys.isWide() ? 64 : 32) + " bits",
        method.name(),
        figure(Results.median(Arrays.stream(plain))),
        figure(Results.median(Arrays.stream(built))),
        figure(Results.medianRatio(built, plain)),
        "%.4f".formatted((double) Files.size(keys.indexPath()) / (double) keys.bytes().byteSize()));
  }

  private static double speed(KeyFile keys, Writing writing) throws IOException {
    Files.deleteIfExists(keys.indexPath());
    long start = System.nanoTime();
    writing.run();
    return (double) keys.bytes().byteSize()
        / (1 << 20)
        / ((double) (System.nanoTime() - start) / 1e9);
  }

  /** Straight from the mapping to the file, in the builder's chunks. */
  private static void copy(KeyFile keys) throws IOException {
    try (FileChannel out = FileChannel.open(keys.indexPath(), CREATE_NEW, WRITE)) {
      long length = keys.bytes().byteSize();
      for (long at = 0; at < length; ) {
        ByteBuffer chunk =
            keys.bytes().asSlice(at, Math.min(ChunkWriter.CHUNK_BYTES, length - at)).asByteBuffer();
        at += out.write(chunk);
      }
      out.force(true);
    }
  }
}
