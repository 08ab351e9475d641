package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Comments, remarks, networks and the named formats: each text gives its dump, or its error. */
@SuppressWarnings("StringConcatToTextBlock") // The cases show their tabs and line ends.
class ListFormsTest {
  @TempDir Path folder;

  static Stream<Arguments> accepted() {
    return Stream.of(
        arguments(
            "0.0.0.0 a.example # ads, tracking\n0.0.0.0 b.example # ads, more\n",
            "--type string --key-column 2",
            "a.example\nb.example\n"),
        arguments(
            "a.example # ads, tracking\nb.example # x, y\n",
            "--type string --key-column 1 --comments",
            "a.example\nb.example\n"),
        arguments(
            "Order #1,7\nOrder #2,8\n",
            "--type string --comments --key-column 1 --value-column 2",
            "Order #1\t7\nOrder #2\t8\n"),
        arguments(
            "7,Order #1\n8,b # why, and when\n",
            "--comments --key-column 1 --value-column 2",
            "7\tOrder #1\n8\tb\n"),
        arguments(
            "7\t#fff\n8\t# b\n", "--comments --key-column 1 --value-column 2", "7\t#fff\n8\t# b\n"),
        arguments(
            "! title\na.example ! why\n#b\n", "--type string --comment-mark !", "#b\na.example\n"),
        arguments(
            "192.0.2.0/31 ; REF1\n; EOF\n",
            "--type ipv4 --key-column 1 --value-column 2",
            "192.0.2.0\t192.0.2.1\tREF1\n"),
        arguments("2026 report\nid\n7\n", "", "7\n"),
        arguments("1 3 some \"remark\n5 9\n", "--key-column 1 --end-column 2", "1\t3\n5\t9\n"),
        arguments(
            "1,\"Flat\n2, High Street\"\n",
            "--key-column 1 --value-column 2",
            "1\t\u001eFlat\\n2, High Street\n"),
        arguments("1\t\"a\n2\tb\"\n", "--key-column 1 --multiline", "1\n"),
        arguments(
            "1,\"a \\\"b\\\", c\\\\\"\n2,d\\e\n",
            "--key-column 1 --value-column 2 --backslash-escapes",
            "1\ta \"b\", c\\\n2\td\\e\n"),
        arguments(
            "id,a,b\n1,\"x\"\"y\",007\n",
            "--key-column id --value-column b --value-column a",
            "1\t{\"b\":\"007\",\"a\":\"x\\\"y\"}\n"),
        arguments("1\n2\n3\n7\n", "--coalesce", "1\t3\n7\t7\n"),
        arguments(
            "10.0.0.0/9,a\n10.128.0.0/9,a\n11.0.0.0/8,b\n",
            "--type ipv4 --coalesce --key-column 1 --value-column 2",
            "10.0.0.0\t10.255.255.255\ta\n11.0.0.0\t11.255.255.255\tb\n"),
        arguments(
            "10.0.0.0/8,a\n10.0.0.0/8,b\n",
            "--type ipv4 --overlaps last --key-column 1 --value-column 2",
            "10.0.0.0\t10.255.255.255\tb\n"),
        arguments("10.0.0.1\n10.0.0.1\n", "--type ipv4 --duplicates keep", "10.0.0.1\n10.0.0.1\n"),
        arguments(
            "::/0\n0.0.0.0/0\n",
            "--type ip --coalesce",
            "::\t::fffe:ffff:ffff\n"
                + "0.0.0.0\t255.255.255.255\n"
                + "::1:0:0:0\tffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff\n"),
        arguments(
            "{\"a\":{\"id\":9007199254740993,\"v\":[1.50,null]},\"a.b\":true}\n"
                + "{\"a\":{\"id\":2.000}}\n",
            "--key-column a.id --value-column a.v --value-column a.b",
            "2\t{\"a.v\":null,\"a.b\":null}\n"
                + "9007199254740993\t{\"a.v\":[1.50,null],\"a.b\":true}\n"),
        arguments(
            "{\"k\":[\"x\",\"y\"]}\n{\"type\":\"metadata\"}\n",
            "--type string --key-column k.1 --skip-empty",
            "y\n"),
        arguments("! export\n{\"id\":1}\n", "--key-column id --comment-mark !", "1\n"),
        arguments("{\"id\":1}\n", "--type string", "{\"id\":1}\n"),
        arguments("fe80::1%lo0 localhost\n0 Ads.Example.#why\n", "--format hosts", "ads.example\n"),
        arguments(
            "5BAA61E4C9B93F3F0682250B6CF8331B7EE68FD8:3\n"
                + "0000000000000000000000000000000000000000:0\n",
            "--format hibp",
            "5baa61e4c9b93f3f0682250b6cf8331b7ee68fd8\t3\n"),
        arguments(
            "5BAA61E4C9B93F3F0682250B6CF8331B7EE68FD8\n",
            "--format hibp --value-type none",
            "5baa61e4c9b93f3f0682250b6cf8331b7ee68fd8\n"),
        arguments(
            "2|x|1|3|0|0|+0000\n"
                + "x|NO|ipv4|192.0.2.0|3|20260102|assigned|a\n"
                + "x||ipv4|198.51.100.0|256||available|\n"
                + "x|SE|ipv6|2001:db8::|32|1|allocated\n",
            "--format rir --type ipv4 --value-column cc --value-column date",
            "192.0.2.0\t192.0.2.2\t{\"cc\":\"NO\",\"date\":\"20260102\"}\n"));
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments(
            "192.0.2.1 spam host\n192.0.2.2\n",
            "--type ipv4",
            "line 1: '192.0.2.1 spam host' holds a key",
            null),
        arguments(
            "0a0b  my notes.txt\n0c0d  b.txt\n",
            "--type hex --key-column 1 --value-column 2",
            "has 2 columns, and the table has 3",
            "--ragged"),
        arguments(
            "id,name\n7,a,b\n", "--key-column id --value-column name", "has 3 columns", "--ragged"),
        arguments("1,a\n2,b\n3", "--key-column 1 --value-column 2", "cut short", "--ragged"),
        arguments("1,\"a\"\n2,\"b", "--key-column 1 --value-column 2", "cut short", "--no-quotes"),
        arguments(
            "1,\"a \\\"b\\\"\"\n",
            "--key-column 1 --value-column 2",
            "--backslash-escapes",
            "--no-quotes"),
        arguments("10\n20\n3o\n", "", "'3o' is not an integer", "--type string"),
        arguments("0.0.0.0 a.example\n", "--type ipv4", "--format hosts", "--key-column"),
        arguments(
            "0.0.0.0 a.example\n0.0.0.0 b.example c.example\n",
            "--type string --key-column 2",
            "--format hosts",
            "--skip-lines"),
        arguments("281473902969344\n", "--type ipv4", "--type ip", "--type i64"),
        arguments(
            "16777216,16777471\n", "--type ip --key-column 1 --end-column 2", "--type ipv4", null),
        arguments("999999999999999999999999999999999999999\n", "--type ip", "128 bits", null),
        arguments("192.0.2.1;192.0.2.9\n", "--type ipv4", "2 columns", null),
        arguments(
            "10.0.0.0/8\n10.1.0.0/16\n",
            "--type ipv4 --overlaps fail",
            "line 2: the key overlaps",
            null),
        arguments(
            "10.0.0.0/8,a\n10.0.0.0/8,b\n",
            "--type ipv4 --overlaps narrowest --key-column 1 --value-column 2",
            "--duplicates first or last",
            null),
        arguments(
            "a,b\n",
            "--type string --key-column 1 --end-column 2 --overlaps last",
            "cannot be cut",
            null),
        arguments(
            "1,\n", "--key-column 1 --value-column 2 --value-type integer", "--skip-empty", null),
        arguments("{\"id\":1}\n", "", "choose with --key-column", null),
        arguments(
            "{\"id\":1}\n",
            "--key-column id --value-column nmae",
            "no record has the field 'nmae'",
            null),
        arguments("{\"id\":1}\n{\"id\":2\n", "--key-column id", "line 2", null),
        arguments("{\"id\":1}{\"id\":2}\n", "--key-column id", "one object on each line", null),
        arguments("[{\"id\":1}]\n", "--key-column id", "one object on each line", null),
        arguments("[\n {\n  \"id\": 1\n }\n]\n", "--key-column id", "jq -c", "--delimiter"),
        arguments(
            "// export\n{\"id\":1}\n", "--key-column id", "line 1: '// export'", "--delimiter"),
        arguments("{\"id\":1,\"id\":2}\n", "--key-column id", "Duplicate field", null),
        arguments("{\"id\":[1]}\n", "--key-column id --type string", "an object or an array", null),
        arguments(
            "{\"id\":1,\"v\":\"\\ud800\"}\n",
            "--key-column id --value-column v",
            "not valid",
            null),
        arguments("a.example\n", "--format hosts", "does not start with an address", null),
        arguments("", "--format hosts --type ip", "leave out --type", null),
        arguments("5BAA61E4C9B93F3F0682250B6CF833", "--format hibp", "cut short", null),
        arguments(
            "1E4C9B93F3F0682250B6CF8331B7EE68FD8:1\n", "--format hibp", "first five digits", null),
        arguments(
            "2|x|1|3|0|0|+0000\n"
                + "x|NO|ipv4|192.0.2.0|3|20260102|assigned|a\n"
                + "x||ipv4|198.51.100.0|256||available|\n",
            "--format rir",
            "says 3 records, and it has 2",
            null));
  }

  @ParameterizedTest(name = "{index} {1}")
  @MethodSource("accepted")
  void isReadAsItIsMeant(String text, String options, String dump) {
    assertThat(build(text, options).dump(index())).isEqualTo(dump);
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refused")
  void isRefusedWithoutMisleadingAdvice(
      String text, String options, String message, String wrongAdvice) {
    String error = Run.refusal(build(text, options));
    assertThat(error).contains(message);
    if (wrongAdvice != null) {
      assertThat(error).doesNotContain(wrongAdvice);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theSummaryCountsOverlapsApartFromDuplicates() {
    assertThat(build("10.0.0.0/8\n10.1.0.0/16\n10.0.0.0/8\n10.0.0.7\n", "--type ipv4").err())
        .contains("1 ipv4 key, 1 duplicate dropped, 2 overlaps joined, 0 lines skipped");
  }

  @Test
  void aQuotedCsvFieldThatMayHaveSwallowedRowsGetsANote() {
    assertThat(build("1,\"a\n2,b\n3,c\"\n", "--key-column 1").err())
        .contains("line 1", "--no-quotes");
  }

  @Test
  void aPreviewShowsHowTheInputIsReadAndWritesNothing() {
    Run run = build("# old\nid;name\n7;a\n8;b\n", "--preview --key-column id --value-column name");
    assertThat(run.out())
        .isEqualTo(
            """
            source          standard input
            compression     none
            type            i64
            values          text
            format          text
            encoding        UTF-8
            delimiter       ';'
            skipped         1 comment, as '# old'
            skipped         1 title or header, as 'id;name'
            read            2 keys, the whole source
            key             7 = 'a'
            key             8 = 'b'
            """);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPreviewStopsEarlyOrAtAnError() {
    assertThat(Run.piped("1\n".repeat(20_000) + "x", "build", "--preview").out())
        .contains("10000 keys, only the start");
    Run failed = Run.piped("1\nx\n", "build", "--preview");
    assertThat(failed.status()).isEqualTo(2);
    assertThat(failed.out()).contains("1 key, up to the error");
  }

  private Run build(String text, String options) {
    return Run.build(text.getBytes(UTF_8), options, index());
  }

  private Path index() {
    return folder.resolve("index");
  }
}
