package io.minwep.cli;

import static io.minwep.cli.Bitmaps.bytes;
import static io.minwep.cli.Bitmaps.dump;
import static io.minwep.cli.Bitmaps.narrow;
import static io.minwep.cli.Bitmaps.wide;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

class RoaringDumpTest {
  private static final String RANGES = "--key-column 1 --end-column 2 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, u32", "1, u32", "3, i32", "4, ipv4", "9, i32"})
  void writesTheVeryBytesThatTheLibraryDoes(int containers, String type) throws IOException {
    byte[] bitmap = bytes(Bitmaps.mixed(containers, containers)::serialize);
    assertThat(dump(build(bitmap, "--format roaring --type " + type))).isEqualTo(bitmap);
  }

  @ParameterizedTest
  @ValueSource(strings = {"u64", "i64"})
  void writesTheLibrarysBytesFor64Bits(String type) throws IOException {
    Roaring64NavigableMap set = new Roaring64NavigableMap();
    for (long upper : new long[] {0, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, -1}) {
      Bitmaps.mixed(2, upper).stream()
          .forEach(low -> set.addLong(upper << 32 | Integer.toUnsignedLong(low)));
    }
    set.runOptimize();
    byte[] bitmap = bytes(set::serializePortable);
    assertThat(dump(build(bitmap, "--format roaring --type " + type))).isEqualTo(bitmap);
    assertThat(dump(build("", "--type " + type))).isEqualTo(new byte[8]);
  }

  @Test
  void rangesBecomeTheirKeysAndAreCutToTheBounds() throws IOException {
    Path index = build("-3,2\n3,4\n4294967295,4294967297\n", RANGES);
    assertThat(wide(dump(index)).toArray())
        .containsExactly(0, 1, 2, 3, 4, (1L << 32) - 1, 1L << 32, (1L << 32) + 1, -3, -2, -1);
    assertThat(wide(dump(index, "--from=-1", "--to=4")).toArray()).containsExactly(0, 1, 2, 3, -1);
    assertThat(wide(dump(index, "--from=2", "--to=1")).toArray()).isEmpty();

    assertThat(narrow(dump(build("0.0.0.0/0\n", "--type ipv4"))))
        .isEqualTo(RoaringBitmap.bitmapOfRange(0, 1L << 32));
  }

  @Test
  void aRangeTooLongForABitmapIsRefused() throws IOException {
    Path index = build("0,18446744073709551615\n", RANGES + "--type u64");
    assertThat(refusal(index)).contains("more than 2^40 keys");
    assertThat(wide(dump(index, "--from=18446744073709551614")).toArray()).containsExactly(-2, -1);
  }

  @Test
  void valuesAndRepeatsAreLeftOutOnlyOnRequest() throws IOException {
    Path index = build("1,a\n2,b\n", "--type u32 --key-column 1 --value-column 2");
    assertThat(refusal(index)).contains("it has values", "--keys-only");
    assertThat(narrow(dump(index, "--keys-only")).toArray()).containsExactly(1, 2);

    build("1\n2\n2\n", "--duplicates keep");
    assertThat(refusal(index)).contains("it has 2 more than once", "--keys-only");
    assertThat(wide(dump(index, "--keys-only")).toArray()).containsExactly(1, 2);
    assertThat(Run.refusal(Run.of("dump", index, "--keys-only"))).contains("--format roaring");

    assertThat(refusal(build("a\n", "--type string"))).contains("string keys");
  }

  @Test
  void aFolderNeedsOnlyTheShardsWithinTheBounds() throws IOException {
    Path shards = Fixtures.FORMAT_1.resolve("shards-i32");
    assertThat(narrow(dump(shards, "--keys-only")).getCardinality()).isEqualTo(60);
    assertThat(narrow(dump(shards, "--keys-only", "--shards=0", "--to=-280")).toArray())
        .containsExactly(-300, -290);
  }

  @Test
  void aTerminalGetsNoBinaryOutput() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Streams streams =
        new Streams(
            InputStream.nullInputStream(), new Output(out, () -> true), new PrintWriter(err), true);
    int status = Main.run(streams, "dump", build("1\n", "").toString(), "--format=roaring");
    assertThat(Run.refusal(new Run(status, out.toString(UTF_8), err.toString())))
        .contains("terminal", "> FILE");
  }

  private static String refusal(Path index) {
    return Run.refusal(Run.of("dump", index, "--format=roaring"));
  }

  private Path build(String text, String options) {
    return build(text.getBytes(UTF_8), options);
  }

  private Path build(byte[] input, String options) {
    Path index = folder.resolve("keys.mwep");
    Run run = Run.build(input, options, index);
    assertThat(run.status()).as(run.err()).isZero();
    return index;
  }
}
