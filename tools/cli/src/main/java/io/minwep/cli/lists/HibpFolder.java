package io.minwep.cli.lists;

import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.PartFolder;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * Reads a folder of Pwned Passwords range files, 00000.txt to FFFFF.txt, in the order of their
 * hashes. A line's number holds its file's prefix in the upper bits.
 */
public final class HibpFolder implements Input {
  private static final int PREFIXES = 1 << (4 * HibpInput.PREFIX_DIGITS);
  private static final int LINE_BITS = 21;
  private static final int MAX_NAME_FORMATS = Byte.MAX_VALUE;

  private final Path folder;
  private final ReadRequest request;
  private final ReadReport report;

  /** Formats such as "%05X.txt". A million names would take 60 MB, so each is kept as an index. */
  private final List<String> nameFormats = new ArrayList<>(List.of(""));

  /** For each prefix, the index of its name's format, or 0 if it has no file. */
  private final byte[] formatOf = new byte[PREFIXES];

  /** Creates a reader, as for {@link HibpInput}. */
  public HibpFolder(Path folder, ReadRequest request, ReadReport report) {
    this.folder = folder;
    this.request = request;
    this.report = report;
  }

  @Override
  public void read(EntrySink sink) throws IOException {
    int files = list();
    if (files == 0) {
      throw new InputException(
          folder.toString(),
          "no file in it is named after five hex digits, as 5BAA6.txt; check the path");
    }
    if (files < PREFIXES) {
      report.note("%s has %s of the %s range files".formatted(folder, files, PREFIXES));
    }
    for (int prefix = 0; prefix < PREFIXES; prefix++) {
      if (formatOf[prefix] != 0) {
        readFile(prefix, sink);
      }
    }
  }

  @Override
  public String place(long number) {
    return file((int) (number >>> LINE_BITS)) + ", line " + (number & ((1 << LINE_BITS) - 1));
  }

  private void readFile(int prefix, EntrySink sink) throws IOException {
    Path file = file(prefix);
    Source source = Source.of(file, request.options());
    if (source.unpackedLength().orElse(1) == 0) {
      throw new InputException(
          file.toString(), "the file is empty, as no range is; fetch it again");
    }
    new HibpInput(source, request, report)
        .read(
            (entry, line) -> {
              if (line >>> LINE_BITS != 0) {
                throw new InputException(
                    file.toString(),
                    "it is too long to be one range; build from it as a single file");
              }
              sink.add(entry, (long) prefix << LINE_BITS | line);
            });
  }

  private int list() throws IOException {
    int files = 0;
    boolean noted = false;
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (PartFolder.isMetadata(name)) {
          continue;
        }
        if (HibpInput.RANGE_FILE.matcher(name).matches()) {
          register(name);
          files++;
        } else if (!noted) {
          report.note(
              "files that are not named after a range were left out, such as " + Texts.quote(name));
          noted = true;
        }
      }
    }
    return files;
  }

  private void register(String name) throws InputException {
    String digits = name.substring(0, HibpInput.PREFIX_DIGITS);
    int prefix = HexFormat.fromHexDigits(digits);
    boolean upper = digits.equals(digits.toUpperCase(Locale.ROOT));
    String format = (upper ? "%05X" : "%05x") + name.substring(digits.length()).replace("%", "%%");
    if (!nameFormats.contains(format)) {
      nameFormats.add(format);
    }
    if (formatOf[prefix] != 0 || nameFormats.size() > MAX_NAME_FORMATS) {
      throw new InputException(
          folder.resolve(name).toString(),
          "the folder must have one file for each range, all named alike; remove the others");
    }
    formatOf[prefix] = (byte) nameFormats.indexOf(format);
  }

  private Path file(int prefix) {
    return folder.resolve(nameFormats.get(formatOf[prefix]).formatted(prefix));
  }
}
