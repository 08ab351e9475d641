package io.minwep.cli;

import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.Duplicates;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.WriteMethod;
import io.minwep.builder.internal.ingest.TooFewKeysException;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that write an index. */
final class OutputOptions {
  static final String HELP = "The index to write. It replaces an older one in a single step.";

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description =
          "For equal keys: store the first or the last, keep all, or fail. By default they"
              + " collapse into one, and are an error if their values differ.")
  Duplicates duplicates = Duplicates.COLLAPSE;

  @Option(
      names = "--profile",
      paramLabel = "PROFILE",
      description =
          "From the smallest to the fastest: bare, compact, balanced (the default), fast. Or"
              + " packed, which compresses integer keys, and is smaller than any.")
  Profile profile = Profile.BALANCED;

  @Option(
      names = "--min-keys",
      paramLabel = "N",
      description = "Fail, and keep the old index, if the new one would have fewer keys.")
  long minKeys;

  @Option(
      names = "--meta",
      paramLabel = "NAME=VALUE",
      description = "A text to keep in the index, such as its source or date. May be repeated.")
  List<String> metadata = new ArrayList<>();

  @Option(
      names = "--temp",
      paramLabel = "FOLDER",
      description = "Where temporary files go. By default, beside the index.")
  @Nullable Path temp;

  @Option(
      names = "--writer",
      paramLabel = "WRITER",
      description = "channel (the default), or mapped: the same file through Chronicle Bytes.")
  WriteMethod writer = WriteMethod.CHANNEL;

  private final long start = System.nanoTime();

  /** Returns the remedy for a refused key, in terms of command-line options. */
  static String remedy(RejectedKeyException refusal) {
    return switch (refusal.reason()) {
      case DUPLICATE -> "remove it, or choose another --duplicates rule";
      case CONFLICT -> "remove one, or choose with --duplicates first or last";
      case OVERLAP -> "remove one, or choose which wins with --overlaps narrowest, first or last";
      default -> refusal.remedy();
    };
  }

  /** Adds the option's name to the library's message, and any facts that may explain it. */
  static IOException explain(TooFewKeysException refusal, List<String> facts) {
    return new IOException(
        refusal.getMessage()
            + " with --min-keys"
            + (facts.isEmpty() ? "" : "; " + String.join(", ", facts)),
        refusal);
  }

  BuildOptions options(Path path) throws InputException {
    if (path.toString().equals("-")) {
      throw new InputException("-o -", "an index cannot go to standard output; name a file");
    }
    BuildOptions options =
        BuildOptions.defaults()
            .withDuplicates(duplicates)
            .withWriteMethod(writer)
            .withProfile(profile);
    try {
      options = options.withMinKeys(minKeys);
    } catch (IllegalArgumentException e) {
      throw new InputException("--min-keys " + minKeys, String.valueOf(e.getMessage()));
    }
    for (String entry : metadata) {
      options = withMetadata(options, entry);
    }
    return temp == null ? options : options.withTempFolder(temp);
  }

  private static BuildOptions withMetadata(BuildOptions options, String entry)
      throws InputException {
    String[] parts = entry.split("=", 2);
    if (parts.length < 2) {
      throw new InputException("--meta", Texts.quote(entry) + " has no '='; write NAME=VALUE");
    }
    try {
      return options.withMetadata(parts[0], parts[1]);
    } catch (IllegalArgumentException e) {
      throw new InputException("--meta", String.valueOf(e.getMessage()));
    }
  }

  /** Returns, for example, "ids.mwep: 3 i64 keys, 1 duplicate dropped, 4120 bytes, 0.1 s". */
  String summary(Path path, long keys, KeyType type, List<String> facts) throws IOException {
    return String.format(
        Locale.ROOT,
        "%s: %s%s, %d bytes, %.1f s",
        path,
        ReadReport.count(keys, type + " key"),
        facts.isEmpty() ? "" : ", " + String.join(", ", facts),
        Files.size(path),
        (System.nanoTime() - start) / 1e9);
  }
}
