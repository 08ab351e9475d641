package io.minwep.cli.input;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Lists the data files in a folder that Spark, DuckDB or Hive wrote, partitions included. */
public final class PartFolder {
  private static final int MAX_DEPTH = 32;
  private static final Pattern CHECKSUM =
      Pattern.compile("(?i).*\\.(crc|md5|sha\\d*)(sum)?|(md5|sha\\d+)sums?(\\.txt)?");

  private PartFolder() {}

  /** Returns the data files in order of their paths. */
  public static List<Path> list(Path folder) throws IOException {
    List<Path> parts = new ArrayList<>();
    collect(folder, 0, parts);
    if (parts.isEmpty()) {
      throw new InputException(folder.toString(), "this folder has no data files; check the path");
    }
    parts.sort(null);
    return parts;
  }

  /** Tells whether a name is that of a marker such as _SUCCESS, a hidden file or a checksum. */
  public static boolean isMetadata(String name) {
    return name.startsWith(".")
        || (name.startsWith("_") && !name.contains("="))
        || CHECKSUM.matcher(name).matches();
  }

  private static void collect(Path folder, int depth, List<Path> parts) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new InputException(
          folder.toString(),
          "folders are nested more than " + MAX_DEPTH + " deep; name the files to read");
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        checkReadable(folder, name);
        if (isMetadata(name)) {
          continue;
        }
        if (Files.isDirectory(entry)) {
          collect(entry, depth + 1, parts);
        } else {
          parts.add(entry);
        }
      }
    }
  }

  /** Refuses a folder whose files, taken together, are not its content. */
  private static void checkReadable(Path folder, String name) throws InputException {
    if (name.equals("_temporary")) {
      throw new InputException(
          folder.toString(),
          "it holds _temporary, so the job that writes it has not finished; wait, or run that"
              + " again");
    }
    if (name.equals("_delta_log") || name.equals(".hoodie") || name.endsWith(".metadata.json")) {
      throw new InputException(
          folder.toString(),
          "this is a Delta, Hudi or Iceberg table, whose files include deleted rows; export it as"
              + " Parquet");
    }
  }
}
