package io.minwep.cli;

import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.PartFolder;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.lists.HibpFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files, folders and pipes of one build, each with its format, and what to read from them. */
final class BuildInputs {
  private static final Path DASH = Path.of("-");

  /** An input's path, its format, and its source, which a folder of HIBP ranges does not have. */
  record Part(Path path, Format format, @Nullable Source source) {}

  final List<Part> parts = new ArrayList<>();
  final List<Source> sources = new ArrayList<>();
  final ReadRequest request;

  BuildInputs(
      List<Path> paths, InputStream standardInput, ContentOptions content, InputOptions reading)
      throws IOException {
    for (Path path : paths.isEmpty() ? List.of(DASH) : paths) {
      if (path.equals(DASH)) {
        add(Path.of("/dev/stdin"), content.format, Source.of(standardInput, reading));
      } else if (content.format == Format.HIBP && Files.isDirectory(path)) {
        parts.add(new Part(path, Format.HIBP, null));
      } else {
        for (Path file : Files.isDirectory(path) ? PartFolder.list(path) : List.of(path)) {
          add(file, content.format, Source.of(file, reading));
        }
      }
    }
    long databases = parts.stream().filter(part -> part.format == Format.MMDB).count();
    if (databases > 0 && databases < parts.size()) {
      throw new InputException(
          sources.getFirst().name(),
          "MaxMind DB files cannot be read together with others; build an index of each, and merge"
              + " them");
    }
    request = content.request(databases > 0 ? Format.MMDB : content.format, sources, reading);
  }

  Input open(Part part, ReadReport report) throws InputException {
    if (part.source == null) {
      report.detect("format", part.format.toString());
      return new HibpFolder(part.path, request, report);
    }
    return part.format.input(part.source, request, report);
  }

  /** Refuses an output file that is one of the inputs. */
  void checkNotReplacedBy(Path output) throws IOException {
    for (Part part : parts) {
      if (Files.isRegularFile(output)
          && Files.exists(part.path)
          && Files.isSameFile(part.path, output)) {
        throw new InputException(
            output.toString(), "the index would replace its own input; give -o another name");
      }
    }
  }

  private void add(Path path, Format stated, Source source) throws IOException {
    parts.add(new Part(path, stated.of(source), source));
    sources.add(source);
  }
}
