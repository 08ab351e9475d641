package io.minwep.cli;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.cli.input.InputException;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.store.ShardFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An index file, or a folder of shards and which of them to open. */
final class IndexPath {
  @Parameters(index = "0", paramLabel = "INDEX", description = "An index file or a sharded folder.")
  Path path = Path.of("");

  @Option(
      names = "--shards",
      paramLabel = "LIST",
      description = "Open only these shards, as 0,4-7. A key of another is an error.")
  @Nullable String shards;

  SortedIndex open() throws IOException {
    IndexOptions options = IndexOptions.defaults();
    return SortedIndex.openAny(path, shards == null ? options : options.withShards(parse(shards)));
  }

  /** Returns the manifest, if this is a folder. */
  Optional<Manifest> manifest() throws IOException {
    if (!Files.isDirectory(path)) {
      return Optional.empty();
    }
    Path file = ShardFolder.manifestIn(path);
    try {
      return Optional.of(Manifest.decode(Files.readAllBytes(file)));
    } catch (FormatViolation e) {
      throw new InputException(file.toString(), e.problem());
    }
  }

  /** Returns the length of the file, or of all the shards. */
  long bytes() throws IOException {
    Manifest manifest = manifest().orElse(null);
    return manifest == null
        ? Files.size(path)
        : manifest.shards().stream().mapToLong(Shard::bytes).sum();
  }

  /** Returns the file, or the files of the chosen shards. */
  List<Path> files() throws IOException {
    Manifest manifest = manifest().orElse(null);
    if (manifest == null) {
      return List.of(path);
    }
    Path manifestFile = ShardFolder.manifestIn(path);
    Set<Integer> chosen = shards == null ? null : parse(shards);
    return IntStream.range(0, manifest.shards().size())
        .filter(number -> chosen == null || chosen.contains(number))
        .mapToObj(number -> manifestFile.resolveSibling(manifest.shards().get(number).file()))
        .toList();
  }

  private static Set<Integer> parse(String list) throws InputException {
    Set<Integer> numbers = new HashSet<>();
    for (String part : list.split(",", -1)) {
      String[] ends = part.strip().split("-", -1);
      boolean wellFormed = part.strip().matches("\\d{1,6}(-\\d{1,6})?");
      if (!wellFormed || Integer.parseInt(ends[0]) > Integer.parseInt(ends[ends.length - 1])) {
        throw new InputException(
            "--shards " + list, "this is not a list of shards; give numbers from 0, as in 0,4-7");
      }
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(numbers::add);
    }
    return numbers;
  }
}
