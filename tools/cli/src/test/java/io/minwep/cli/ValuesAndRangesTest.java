package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesAndRangesTest {
  private static final String PAIRS = "--key-column 1 --value-column 2";
  private static final String RANGES = "--key-column 1 --end-column 2 --value-column 3";

  @TempDir Path folder;

  @Test
  void anEmptyValueIsToldFromAnAbsentKey() {
    Path index = built("index", "1,\n2,b\n", PAIRS);
    assertThat(Run.of("get", index, 1, 2)).isEqualTo(new Run(0, "1\t\n2\tb\n", ""));
    assertThat(Run.of("get", index, 3)).isEqualTo(new Run(1, "3\t\n", ""));
    assertThat(refusal(Run.of("get", built("bare", "1\n", ""), 1))).contains("--value-column");
  }

  @Test
  void equalKeysWithOtherValuesNeedARule() {
    String rows = "5,a\n1,x\n5,b\n1,x\n";
    assertThat(refusal(build("index", rows, PAIRS))).contains("line 3", "line 1", "--duplicates");
    for (String rule : List.of("first", "last")) {
      assertThat(Run.of("dump", built("index", rows, PAIRS + " --duplicates " + rule)).out())
          .isEqualTo("1\tx\n5\t" + (rule.equals("first") ? "a" : "b") + "\n");
    }
  }

  @Test
  void aRangeHoldsBothItsEndsAndAGapHoldsNothing() {
    Path index =
        built("index", "16777216,16777471,AU\n0.0.0.1,0.0.0.1,ZZ\n", "--type ipv4 " + RANGES);
    assertThat(Run.of("get", index, "1.0.0.0", "1.0.0.255", "1.0.1.0", 1, 0))
        .isEqualTo(new Run(1, "1.0.0.0\tAU\n1.0.0.255\tAU\n1.0.1.0\t\n1\tZZ\n0\t\n", ""));
  }

  @Test
  void aNetworkIsARange() {
    Path index =
        built("index", "2001:db8::/32,doc\n10.0.0.0/8,own\n::1,me\n", "--type ip " + PAIRS);
    assertThat(Run.of("get", index, "10.255.255.255", "2001:DB8::7", "::1", "11.0.0.0").out())
        .isEqualTo("10.255.255.255\town\n2001:DB8::7\tdoc\n::1\tme\n11.0.0.0\t\n");
    assertThat(Run.of("dump", index, "--prefix", "10.0.0.0/7").out())
        .isEqualTo("10.0.0.0\t10.255.255.255\town\n");
  }

  @Test
  void anOverlapIsRefusedWithBothRows() {
    assertThat(refusal(build("index", "20,30,a\n1,2,b\n10,20,c\n", RANGES)))
        .contains("line 1", "line 3", "overlap");
    assertThat(refusal(build("index", "1,2,a\n9,8,b\n", RANGES))).contains("line 2");
  }

  @Test
  void yesterdaysIndexAndTodaysChangesGiveANewOne() {
    String strings = "--type string " + PAIRS;
    Path all = built("all", "a,1\nb,2\nc,3\n", strings);
    Path changes = built("changes", "b,9\nd,4\n", strings);
    Path gone = built("gone", "a\nz\n", "--type string");
    assertThat(refusal(Run.of("merge", "union", all, changes, "-o", all)))
        .contains(all.toString(), changes.toString(), "--duplicates");
    assertThat(Run.of("merge", "union", all, changes, "--duplicates", "last", "-o", all).dump(all))
        .isEqualTo("a\t1\nb\t9\nc\t3\nd\t4\n");
    assertThat(Run.of("merge", "subtract", all, gone, "-o", all).dump(all))
        .isEqualTo("b\t9\nc\t3\nd\t4\n");
    assertThat(Run.of("merge", "intersect", all, changes, "-o", all).dump(all))
        .isEqualTo("b\t9\nd\t4\n");
    assertThat(refusal(Run.of("merge", "union", all, built("ids", "1\n", ""), "-o", all)))
        .contains("i64", "string");
  }

  @ParameterizedTest
  @CsvSource({
    "union, first, 1 9 a|10 12 b",
    "union, last, 1 4 a|5 12 b",
    "union, narrowest, 1 4 a|5 12 b",
    "intersect, first, 5 9 a",
    "intersect, narrowest, 5 9 b",
    "subtract, fail, 1 4 a"
  })
  void aMergeSettlesOverlapsByTheRule(String operation, String rule, String rows) {
    Path a = built("a", "1,9,a\n", RANGES);
    Path b = built("b", "5,12,b\n", RANGES);
    assertThat(Run.of("merge", operation, a, b, "--overlaps", rule, "-o", a).dump(a))
        .isEqualTo(rows.replace(' ', '\t').replace('|', '\n') + "\n");
  }

  @Test
  void aMergeAdvisesOnlyOptionsThatItHas() {
    Path a = built("a", "1,9,a\n", RANGES);
    Path b = built("b", "5,12,b\n", RANGES);
    String help = Run.of("merge", "--help").out();
    for (String options :
        List.of(
            "--duplicates=keep",
            "--duplicates=collapse",
            "--duplicates=fail",
            "--overlaps=join",
            "--overlaps=fail",
            "--duplicates=last --min-keys=9")) {
      Stream<Object> words = Stream.of("merge", "union", a, b, "-o", a);
      String message =
          refusal(Run.of(Stream.concat(words, Stream.of(options.split(" "))).toArray()));
      assertThat(Pattern.compile("--[a-z-]+").matcher(message).results())
          .isNotEmpty()
          .allSatisfy(advised -> assertThat(help).contains(advised.group() + "="));
    }
  }

  @Test
  void theAdviceForAnOverlapDoesNotLeadToAnotherRefusal() {
    Path a = built("a", "1,9,a\n", RANGES);
    Path b = built("b", "5,12,b\n", RANGES);
    assertThat(refusal(Run.of("merge", "union", a, b, "--duplicates", "keep", "-o", a)))
        .contains("--overlaps", "in place of --duplicates keep");
    Path c = built("c", "a,f,1\n", "--type string " + RANGES);
    Path d = built("d", "c,k,2\n", "--type string " + RANGES);
    assertThat(refusal(Run.of("merge", "union", c, d, "--overlaps", "join", "-o", c)))
        .contains("shorten or remove")
        .doesNotContain("--overlaps");
  }

  private Path built(String name, String text, String options) {
    Run run = build(name, text, options);
    assertThat(run.status()).as(run.err()).isZero();
    return folder.resolve(name);
  }

  private Run build(String name, String text, String options) {
    return Run.build(text.getBytes(UTF_8), options, folder.resolve(name));
  }
}
