package io.minwep.internal.memory;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code /proc} and {@code /sys}. A file that cannot be read, as on other systems, counts as
 * empty.
 *
 * @param root the folder that contains both
 */
record SystemFiles(Path root) {
  static final SystemFiles HOST = new SystemFiles(Path.of("/"));

  String read(String file) {
    try {
      return Files.readString(root.resolve(file), StandardCharsets.ISO_8859_1).strip();
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns the word after a name, in lines such as "Node 0 MemFree: 12 kB" or "anon 4096". */
  String field(String file, String name) {
    Matcher line =
        Pattern.compile("(?m)(?:^| )" + Pattern.quote(name) + ":?\\s+(\\S+)").matcher(read(file));
    return line.find() ? line.group(1) : "";
  }
}
