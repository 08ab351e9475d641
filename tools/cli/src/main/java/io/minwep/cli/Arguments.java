package io.minwep.cli;

import io.minwep.cli.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Recovers non-ASCII arguments. The JVM replaces bytes that the locale cannot decode with U+FFFD,
 * which in the C locale means all but ASCII, and such a key would then be reported absent.
 */
final class Arguments {
  private Arguments() {}

  /** Decodes the damaged arguments again as UTF-8, if /proc has their original bytes. */
  static String[] recover(String[] args) {
    if (String.join("", args).indexOf('\ufffd') < 0) {
      return args;
    }
    List<String> words = new ArrayList<>();
    try {
      byte[] line = Files.readAllBytes(Path.of("/proc/self/cmdline"));
      for (int from = 0, to = 0; to < line.length; to++) {
        if (line[to] == 0) {
          words.add(Unicode.decode(line, from, to - from));
          from = to + 1;
        }
      }
    } catch (IOException e) {
      return args;
    }
    String[] recovered = args.clone();
    for (int i = 0, word = words.size() - args.length; word > 0 && i < args.length; i++, word++) {
      boolean isSame = ascii(args[i]).equals(ascii(words.get(word))); // unless from an @file
      recovered[i] = args[i].indexOf('\ufffd') >= 0 && isSame ? words.get(word) : args[i];
    }
    return recovered;
  }

  private static String ascii(String text) {
    return text.replaceAll("\\P{ASCII}", "");
  }
}
