package io.minwep.builder.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.Jvm;
import io.minwep.builder.ShardFolders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the Java examples of each page, in order. A line that ends in {@code ; //
 * literal} must have that value. Spark's module runs the examples of its own page.
 */
public class DocumentationTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern MEMBER = Pattern.compile("(public |static |final )*(static|class) ");
  private static final Pattern CLAIM =
      Pattern.compile("(?m)^ *([^=\n]+); +// (true|false|-?\\d+|\".*\"|\\w*\\[.*\\])(:.*)?$");
  private static final String IMPORTS =
      """
      import static java.nio.charset.StandardCharsets.UTF_8;
      import io.minwep.*;
      import io.minwep.builder.*;
      import java.io.*;
      import java.lang.System.Logger.Level;
      import java.net.*;
      import java.nio.file.*;
      import java.security.*;
      import java.time.*;
      import java.util.*;
      """;

  @TempDir Path temp;

  /** The names and files that examples use without introducing them. */
  public abstract static class Context {
    /** Stands in for the working directory. */
    protected Path files;

    protected Path path;
    protected Path folder;
    protected long key = 25;

    protected abstract void runExamples() throws Exception;

    protected static void check(Object actual, String expected) {
      String text = actual instanceof long[] keys ? Arrays.toString(keys) : String.valueOf(actual);
      assertThat(actual instanceof String ? '"' + text + '"' : text).isEqualTo(expected);
    }

    private void prepare(Path temp) throws Exception {
      files = temp;
      path = Evens.build(temp.resolve("users.mwep"), 100);
      folder = Files.createDirectory(temp.resolve("shards"));
      ShardFolders.publish(folder, KeyType.I64, LongStream.range(0, 36).toArray(), 6);
      build("blocked.mwep", KeyType.STRING, "ads.example");
      build("leaked.mwep", KeyType.HEX, "5baa61e4c9b93f3f0682250b6cf8331b7ee68fd8");
      build("geo6.mwep", KeyType.IP, "2001:200::1");
    }

    private void build(String name, KeyType type, String only) throws IOException {
      BuildOptions options =
          BuildOptions.defaults().withKeyType(type).withValueType(ValueType.TEXT);
      try (BytesIndexBuilder builder = BytesIndexBuilder.create(files.resolve(name), options)) {
        builder.add(only, Value.of("1"));
        builder.finish();
      }
    }
  }

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("../README.md")));
    for (Path page : Evens.filesIn(Path.of("../docs"))) {
      if (page.toString().endsWith(".md")
          && !page.endsWith("spark.md")
          && EXAMPLE.matcher(Files.readString(page)).find()) {
        pages.add(page);
      }
    }
    assertThat(pages).contains(Path.of("../docs/embedding.md"));
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theExamplesCompileAndDoWhatTheySay(Path page) throws Exception {
    String text = Files.readString(page);
    assumeTrue(Jvm.IS_25 || !text.contains("InetAddress.ofLiteral"), "that needs Java 22");
    compile(Files.writeString(temp.resolve("Page.java"), sourceOf(text)));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {temp.toUri().toURL()}, Context.class.getClassLoader())) {
      Context examples = (Context) loader.loadClass("Page").getConstructor().newInstance();
      examples.prepare(temp);
      examples.runExamples();
    }
  }

  private static String sourceOf(String page) {
    StringBuilder members = new StringBuilder();
    StringBuilder statements = new StringBuilder();
    for (Matcher examples = EXAMPLE.matcher(page); examples.find(); ) {
      String code = examples.group(1).replace("Path.of(\"", "files.resolve(\"");
      if (MEMBER.matcher(code).lookingAt()) {
        members.append(code);
      } else {
        statements
            .append("{\n")
            .append(CLAIM.matcher(code).replaceAll(DocumentationTest::toCheck))
            .append("}\n");
      }
    }
    return "%spublic class Page extends %s {\n%sprotected void runExamples() throws Exception {\n%s}}"
        .formatted(IMPORTS, Context.class.getCanonicalName(), members, statements);
  }

  private static String toCheck(MatchResult claim) {
    return Matcher.quoteReplacement(
        "check(" + claim.group(1) + ", \"" + claim.group(2).replace("\"", "\\\"") + "\");");
  }

  private static void compile(Path source) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                source.toString());
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }
}
