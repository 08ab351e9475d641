package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads, runs and records the calls in {@code released-calls.txt}, whose first lines explain its
 * syntax. To record new calls, add them without results and run this in {@code tools/cli}:
 *
 * <pre>java -cp target/test-classes io.minwep.cli.Transcript RELEASED/minwep.jar</pre>
 */
final class Transcript {
  static final Path FILE = Fixtures.RESOURCES.resolve("released-calls.txt");
  static final String LISTED = "lists ";

  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");
  private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\\\\\\p{Cntrl}]| \\z");

  /** An option or a command in the help text, or a command in the completion script. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?m)^  (-\\w, --[\\w-]+)|^ {6}(--[\\w\\[\\]-]+)|^  ([a-z]+)  +[A-Z]"
              + "|^function _picocli_minwep_(\\w+)");

  /** Runs the command, in this JVM or in another. */
  interface Command {
    Result run(byte[] input, List<String> args) throws Exception;
  }

  record Result(int status, String out, String err) {}

  /** One paragraph of the file: comments, a call, its input and its recorded result. */
  record Call(List<String> lines) {
    String commandLine() {
      return String.join("", after("$ "));
    }

    List<String> recorded() {
      return lines.stream().filter(line -> !line.matches("[#$<].*")).toList();
    }

    private List<String> after(String prefix) {
      return lines.stream()
          .filter(line -> line.startsWith(prefix))
          .map(line -> line.substring(prefix.length()))
          .toList();
    }
  }

  private final Path temp;
  private final Command command;

  Transcript(Path temp, Command command) {
    this.temp = temp;
    this.command = command;
  }

  static List<Call> read() throws IOException {
    return Stream.of(Files.readString(FILE).split("\n\n+"))
        .map(paragraph -> new Call(paragraph.lines().toList()))
        .toList();
  }

  /** Runs a call, and returns its result as the file would record it. */
  List<String> run(Call call) throws Exception {
    List<String> args =
        WORD.matcher(call.commandLine())
            .results()
            .map(word -> expandFolders(word.group(word.group(1) == null ? 2 : 1)))
            .toList();
    if (args.isEmpty()) {
      return List.of();
    }
    if (args.getFirst().equals("sha256")) {
      byte[] file = Files.readAllBytes(Path.of(args.get(1)));
      return List.of(
          "out " + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file)));
    }
    byte[] input = unescape(String.join("", call.after("< "))).getBytes(UTF_8);
    Result result = command.run(input, args.subList(1, args.size()));
    List<String> lines = new ArrayList<>();
    if (args.contains("--help") || args.contains("completion")) {
      NAME.matcher(result.out()).results().forEach(name -> lines.add(LISTED + matchedGroup(name)));
    } else {
      addLines("out ", result.out(), lines);
    }
    addLines("err ", result.err(), lines);
    lines.add("exit " + result.status());
    return lines;
  }

  private static String matchedGroup(MatchResult match) {
    int group = 1;
    while (match.group(group) == null) {
      group++;
    }
    return match.group(group);
  }

  private void addLines(String prefix, String text, List<String> lines) {
    for (String line : mask(text).split("(?<=\n)", -1)) {
      if (line.endsWith("\n")) {
        lines.add(prefix + escape(line.substring(0, line.length() - 1)));
      } else if (!line.isEmpty()) {
        lines.add(prefix + escape(line) + "\\(no line end)");
      }
    }
  }

  private String expandFolders(String arg) {
    return arg.replace("$TMP", temp.toString())
        .replace("$FORMAT1", Fixtures.FORMAT_1.toString())
        .replace("$RES", Fixtures.RESOURCES.toString());
  }

  /** Hides what depends on the clock, the host or the version. */
  private String mask(String text) {
    return text.replace(temp.toString(), "$TMP")
        .replace(Fixtures.FORMAT_1.toString(), "$FORMAT1")
        .replace(Fixtures.RESOURCES.toString(), "$RES")
        .replaceAll("(?<= bytes, )\\d+\\.\\d(?= s)", "<time>")
        .replaceAll("(?m)^(kernel(Reason)? +)\\S.*", "$1<host>")
        .replaceAll("(\"kernel(Reason)?\":\")[^\"]+", "$1<host>")
        .replaceAll("\\d+(?=, half of the heap)", "<host>")
        .replaceAll("^minwep (\\d\\S*|\\(not packaged\\))$", "minwep <version>");
  }

  private static String escape(String line) {
    return NEEDS_ESCAPE
        .matcher(line)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group()) {
                      case "\\" -> "\\\\";
                      case "\t" -> "\\t";
                      default -> "\\u" + HexFormat.of().toHexDigits(found.group().charAt(0));
                    }));
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1).length() == 1
                        ? found.group().translateEscapes()
                        : Character.toString(HexFormat.fromHexDigits(found.group(1), 1, 5))));
  }

  /** Runs every call with the given jar, and records the results of those that have none. */
  public static void main(String[] args) throws Exception {
    Path temp = Files.createTempDirectory("minwep-transcript");
    try {
      Transcript transcript = new Transcript(temp, (in, call) -> runJar(args[0], temp, in, call));
      List<String> paragraphs = new ArrayList<>();
      for (Call call : read()) {
        List<String> lines = new ArrayList<>(call.lines());
        List<String> result =
            transcript.run(call); // Later calls may need the files that it writes.
        if (call.recorded().isEmpty()) {
          lines.addAll(result);
        }
        paragraphs.add(String.join("\n", lines) + "\n");
      }
      Files.writeString(FILE, String.join("\n", paragraphs));
    } finally {
      try (Stream<Path> files = Files.walk(temp)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static Result runJar(String jar, Path temp, byte[] input, List<String> args)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> words = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("--sun-misc-unsafe-memory-access=allow", "-jar", jar));
    words.addAll(args);
    Path out = temp.resolve("stdout");
    Path err = temp.resolve("stderr");
    ProcessBuilder process =
        new ProcessBuilder(words)
            .redirectInput(Files.write(temp.resolve("stdin"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    process.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    int status = process.start().waitFor();
    return new Result(status, Files.readString(out), Files.readString(err));
  }
}
