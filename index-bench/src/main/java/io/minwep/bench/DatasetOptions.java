package io.minwep.bench;

import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** Chooses the integer keys of the lookup benchmark. */
final class DatasetOptions {
  private static final int MIN_POWER = 8;
  private static final int MAX_POWER = 28;
  private static final Pattern SET = Pattern.compile("(\\w+):(\\d{1,2})(?::(32|64))?");

  @Option(names = "--quick", description = "A few minutes: even 64-bit keys, up to 2^24.")
  boolean quick;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "POWER",
      description = "Key counts, as powers of two.")
  List<Integer> sizes = List.of(12, 16, 20, 24, 28);

  @Option(names = "--bits", split = ",", paramLabel = "BITS", description = "Key widths.")
  List<Integer> widths = List.of(64, 32);

  @Option(
      names = "--distributions",
      split = ",",
      paramLabel = "NAME",
      description = "Key distributions.")
  List<Distribution> distributions = List.of(Distribution.values());

  @Option(
      names = "--sets",
      split = ",",
      paramLabel = "NAME:POWER[:BITS]",
      description = "Only these generated keys, such as even:16,dense:24,even:24:32.")
  List<String> sets = List.of();

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Real keys, alone or after --sets: unsigned, one per line, or SOSD's *_uint32 or"
              + " *_uint64.")
  List<Path> files = List.of();

  /** Returns the chosen datasets, or else every combination of size, width and distribution. */
  List<Dataset> datasets() throws IOException {
    List<Dataset> datasets = new ArrayList<>();
    for (String set : sets) {
      datasets.add(parse(set));
    }
    for (Path file : files) {
      datasets.add(Dataset.read(file));
    }
    return datasets.isEmpty() ? combinations() : datasets;
  }

  /** Tells whether a dataset runs in every kind of fork by default, rather than only the first. */
  boolean getsEveryConfig(Dataset dataset) {
    if (quick) {
      return dataset.size() == 1 << 20;
    }
    boolean even = dataset.name().equals(Distribution.EVEN.toString());
    return !files.isEmpty() || (dataset.bits() == 64 && (even || dataset.size() >= 1 << 24));
  }

  private List<Dataset> combinations() throws IOException {
    List<Dataset> datasets = new ArrayList<>();
    for (int bits : widths) {
      for (int power : sizes) {
        for (Distribution distribution : distributions) {
          if (!quick || (bits == 64 && power <= 24 && distribution == Distribution.EVEN)) {
            datasets.add(generated(distribution, bits, power));
          }
        }
      }
    }
    return datasets;
  }

  private static Dataset parse(String set) throws IOException {
    Matcher parts = SET.matcher(set);
    if (!parts.matches()) {
      throw new IOException("'" + set + "' is not a key set; write one as even:24 or even:24:32");
    }
    try {
      int bits = parts.group(3) == null ? Long.SIZE : Integer.parseInt(parts.group(3));
      return generated(Distribution.parse(parts.group(1)), bits, Integer.parseInt(parts.group(2)));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Dataset generated(Distribution distribution, int bits, int power)
      throws IOException {
    if (power < MIN_POWER || power > MAX_POWER || (bits != 32 && bits != 64)) {
      throw new IOException(
          "2^%s keys of %s bits are not supported; choose a power from %s to %s, and 32 or 64 bits"
              .formatted(power, bits, MIN_POWER, MAX_POWER));
    }
    return Dataset.of(distribution, bits, power);
  }
}
