package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text in many forms gives the index of its clean form, or a message that names the cause. */
class TextFormsTest {
  private static final String BY_NAME = "--key-column id --value-column name";
  private static final String BY_NUMBER = "--key-column 1 --value-column 2";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeff7\n\ufeff1200\n",
        "\ufeff7\ufeff1200",
        "\"7\"\n'1200'\n",
        "=\"007\"\n'01200\n",
        "7.0\n1200.00\n",
        "7,0\n1200,0\n",
        "7\n1'200\n",
        "7\n1\u202f200\n",
        "7\n\"1,200\"\n",
        "7\n1,200.00\n",
        "7,\n1200,\n",
        "7 # old\n1200\t# new\n",
        "Blocked, March 2026\n\nID\n7\n1200\n",
        "id\n7\nID\n1200\n",
        "7\nNULL\n1200\n\u001a",
        "+------+\n| id   |\n+------+\n|    7 |\n| 1200 |\n+------+\n2 rows in set (0.00 sec)\n",
        "id\n----\n7\n1200\n\n(2 rows affected)\n",
        "\n  ID\n----\n   7\n1200\n\n2 rows selected.\n"
      })
  void aListOfNumbers(String text) {
    assertThat(dump(text, "")).isEqualTo("7\n1200\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,name\n7,Zo\u00eb\n12,\"a, b\"\n",
        "\"ID\";\"Name\"\r\n\"7\";\"Zo\u00eb\"\r\n\"12\";\"a, b\"\r\n;\r\n",
        "sep=;\nid;name\n7;Zo\u00eb\n12;a, b",
        "Users, March\n\nid\tname\n7\tZo\u00eb\n12\ta, b\n",
        "# made by hand\nid , name\n 7 , Zo\u00eb \n# gone\n 12 , \"a, b\" \n",
        "id,name\n7,Zo\u00eb,\n12,\"a, b\",\n",
        "id,name,note\n7,Zo\u00eb,\"two\nlines\"\n12,\"a, b\",\n",
        "id,name\n7,Zo\u00eb\n\ufeffid,name\n12,\"a, b\"\n",
        " id | name\n----+------\n  7 | Zo\u00eb\n 12 | a, b\n(2 rows)\n",
        "| id | name |\n|---|---|\n| 7 | Zo\u00eb |\n| 12 | a, b |\n"
      })
  void aTableInAnyUnicodeEncoding(String text) {
    for (String charset : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM")) {
      for (String options : List.of(BY_NAME, BY_NUMBER)) {
        assertThat(build(text.getBytes(Charset.forName(charset)), options).dump(index()))
            .as(charset + " " + options)
            .isEqualTo("7\tZo\u00eb\n12\ta, b\n");
      }
    }
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("7\n1,200\n", "", "line 2: '1,200' is ambiguous"),
        arguments("7\n1.200\n", "", "line 2: '1.200' is ambiguous"),
        arguments("7\n1.5\n", "", "line 2: '1.5'"),
        arguments("3o\n4\n", "", "line 1: '3o'"),
        arguments("4.00001E+15\n4\n", "", "spreadsheet"),
        arguments("1\n#VALUE!\n", "", "spreadsheet"),
        arguments("1\n0x10\n", "", "line 2: '0x10'"),
        arguments("1\n\u0663\n", "", "digits 0 to 9"),
        arguments("1\n2 3\n", "", "line 2"),
        arguments("10.0.0.1\n", "", "--type ipv4"),
        arguments("1\n\u001b[2J\n", "", "\\u001b[2J"),
        arguments("apple\npear\n", "", "--type string"),
        arguments("id,name\n", "--key-column 1", "pass --header"),
        arguments("id,name\n7,a\n", "", "--key-column"),
        arguments("id,name\n7,a\n,b\n", BY_NAME, "line 3: the key is empty"),
        arguments("id,name\nNULL,b\n7,a\n", BY_NUMBER, "line 2: the key is null"),
        arguments("id,name\n7,a,b\n8,c\n", BY_NAME, "line 2: '7,a,b' has 3 columns"),
        arguments("id,name\n7,\"a\n8,b\n", BY_NAME, "line 2: a quoted field"),
        arguments("id,name,city\n7,a,b\n8,c", BY_NAME, "cut short"),
        arguments("id,ID,name\n7,8,a\n", "--key-column Id", "columns 1 and 2"),
        arguments("key,name\n7,a\n", BY_NAME, "column 'id'"),
        arguments("1.2.3.4\n1.2.3\n", "--type ipv4", "line 2: '1.2.3'"),
        arguments("::1\nlocalhost\n", "--type ip", "line 2: 'localhost'"),
        arguments("0a\n0a1\n", "--type hex", "line 2: '0a1'"),
        arguments("a\n" + "b".repeat(65_537), "--type string", "line 2"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void whatIsInDoubtIsRefused(String text, String options, String message) {
    assertThat(refusal(build(text.getBytes(UTF_8), options))).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void evidenceOrAnOptionSettlesASeparator() {
    assertThat(dump("1,200\n1,200,300\n", "")).isEqualTo("1200\n1200300\n");
    assertThat(dump("1.000\n", "--thousands .")).isEqualTo("1000\n");
    assertThat(dump("1.000\n", "--thousands none")).isEqualTo("1\n");
  }

  @Test
  void anOptionSkipsRowsWithNoKey() {
    Run run = build("id,name\n7,a\n,b\nnull,c\n".getBytes(UTF_8), BY_NAME + " --skip-empty");
    assertThat(run.dump(index())).isEqualTo("7\ta\n");
    assertThat(run.err()).contains("2 without a key");
  }

  @Test
  void aPlainLineIsAStringKeyWhateverItLooksLike() {
    String keys = " padded \n\"quoted\"\n# tag\n(2 rows)\n---\nNULL\na,b\nid\n";
    assertThat(dump("id\n \n" + keys, "--type string")).isEqualTo(keys);
    assertThat(dump("word\n# tag\n a \n", "--type string --header --comments --trim"))
        .isEqualTo("a\n");
  }

  @Test
  void invalidBytesAreRefusedOnlyWhereTheyWouldBeStored() {
    byte[] latin = "id,name\n7,Zo\u00eb\n".getBytes(ISO_8859_1);
    assertThat(refusal(build(latin, BY_NAME))).contains("line 2", "--encoding");
    assertThat(refusal(build(latin, "--type string"))).contains("line 2", "--encoding");
    assertThat(build(latin, "--key-column id").dump(index())).isEqualTo("7\n");
    assertThat(build(latin, BY_NAME + " --encoding cp1252").dump(index()))
        .isEqualTo("7\tZo\u00eb\n");
    assertThat(dump("\ufffd\n", "--type string")).isEqualTo("\ufffd\n");
  }

  @Test
  void quotedDelimitersAndPaddingAreNoColumns() {
    assertThat(dump("id,\"" + ",".repeat(70_000) + "\"\n7,a\n", "--key-column 1")).isEqualTo("7\n");
    assertThat(dump("id," + " ".repeat(70_000) + "name\n7,a\n", "--key-column 1")).isEqualTo("7\n");
  }

  private String dump(String text, String options) {
    return build(text.getBytes(UTF_8), options).dump(index());
  }

  private Run build(byte[] text, String options) {
    return Run.build(text, options, index());
  }

  private Path index() {
    return folder.resolve("index");
  }
}
