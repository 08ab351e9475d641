package io.minwep.builder.embedding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads what C2 writes under {@code -XX:+LogCompilation}: one XML tag on each line. */
final class CompilationLog {
  /**
   * One method as C2 last compiled it.
   *
   * @param method its class and name, as {@code LeafSearch.contains}
   * @param type its class in full, which tells the copies of a class apart
   * @param id its place in the order of compiling
   * @param calls each call that was left in it, and why
   */
  record Compilation(String method, String type, int id, List<Call> calls) {}

  /** A call that was not inlined. */
  record Call(String method, String reason) {}

  private static final Pattern ATTRIBUTE = Pattern.compile(" (\\w+)='([^']*)'");

  private CompilationLog() {}

  /** Returns the last compilation of each of the library's methods. Each copy of a class counts. */
  static List<Compilation> read(Path log) throws IOException {
    Map<String, Compilation> last = new LinkedHashMap<>();
    Map<String, String> names = new HashMap<>();
    List<Call> calls = new ArrayList<>();
    String callee = "";
    for (String line : Files.readAllLines(log, ISO_8859_1)) {
      String tag = line.split("[ >]", 2)[0];
      Map<String, String> attributes =
          ATTRIBUTE
              .matcher(line)
              .results()
              .collect(toMap(it -> it.group(1), it -> it.group(2), (a, b) -> a));
      switch (tag) {
        case "<task" -> {
          calls = new ArrayList<>();
          String[] words = attributes.get("method").split(" ", -1);
          if (words[0].startsWith("io.minwep.internal.")
              && !attributes.containsKey("osr_bci")
              && attributes.getOrDefault("level", "4").equals("4")) {
            last.put(
                attributes.get("method"),
                new Compilation(
                    simple(words[0]) + "." + words[1],
                    words[0],
                    Integer.parseInt(attributes.get("compile_id")),
                    calls));
          }
        }
        case "<klass" -> names.put(attributes.get("id"), simple(attributes.get("name")));
        case "<method" ->
            names.put(
                attributes.get("id"),
                names.get(attributes.get("holder")) + "." + attributes.get("name"));
        case "<call" -> callee = names.get(attributes.get("method"));
        case "<inline_fail" -> calls.add(new Call(callee, attributes.get("reason")));
        default -> {}
      }
    }
    return List.copyOf(last.values());
  }

  /** Drops the package, and the address that ends a hidden class's name. */
  private static String simple(String className) {
    return className.replaceAll("[/+]0x.*", "").replaceAll(".*[./]", "");
  }
}
