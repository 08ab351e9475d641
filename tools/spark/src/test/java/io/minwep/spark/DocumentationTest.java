package io.minwep.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class DocumentationTest extends SparkTest {
  private static final String PAGE =
      """
      import static org.apache.spark.sql.functions.col;
      import io.minwep.spark.Minwep;
      import org.apache.spark.sql.*;

      public class Page {
        public static void run(SparkSession spark, String folder) {
          Minwep.register(spark);
          Dataset<Row> users = spark.sql("values (1L, 'AU'), (2L, 'FR') t(id, country)");
          Dataset<Row> events = users.selectExpr("id as user_id");
          events.createOrReplaceTempView("events");
          EXAMPLES
        }
      }
      """;

  @Test
  void theJavaExamplesCompileAndRun() throws Exception {
    String examples =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/spark.md")))
            .results()
            .map(example -> example.group(1).replace("/data/blocked", "\" + folder + \""))
            .collect(joining());
    Path source = Files.writeString(temp.resolve("Page.java"), PAGE.replace("EXAMPLES", examples));
    assertThat(
            ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "" + source))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {temp.toUri().toURL()}, Minwep.class.getClassLoader())) {
      loader
          .loadClass("Page")
          .getMethod("run", SparkSession.class, String.class)
          .invoke(null, SPARK.newSession(), local());
    }
    assertThat(keys()).containsExactly(1, 2);
  }
}
