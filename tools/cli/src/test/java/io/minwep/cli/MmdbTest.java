package io.minwep.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads a MaxMind DB file that is written here, byte by byte, from the format's specification. */
@SuppressWarnings("StringConcatToTextBlock") // The dumps show their tabs and line ends.
class MmdbTest {
  @TempDir Path folder;

  @Test
  void theValueIsTheRecordOrItsChosenFields() throws IOException {
    assertThat(build(database(2), "").dump(index()))
        .isEqualTo(
            "0.0.0.0\t63.255.255.255\t{\"asn\":7,\"country\":{\"code\":\"NO\"}}\n"
                + "128.0.0.0\t255.255.255.255\t{\"a\":{\"a\":1}}\n");
    assertThat(build(database(2), "--type ipv4 --value-column country.code").dump(index()))
        .isEqualTo("0.0.0.0\t63.255.255.255\tNO\n128.0.0.0\t255.255.255.255\t\n");
    assertThat(
            build(database(2), "--value-column asn --value-type integer --skip-empty")
                .dump(index()))
        .isEqualTo("0.0.0.0\t63.255.255.255\t7\n");
  }

  @Test
  void aPipeIsReadWhenTheFormatIsNamed() throws IOException {
    assertThat(Run.build(database(2), "--format mmdb --value-type none", index()).dump(index()))
        .isEqualTo("0.0.0.0\t63.255.255.255\n128.0.0.0\t255.255.255.255\n");
  }

  @Test
  void aMisspeltFieldDamageAndDeepNestingAreRefused() throws IOException {
    assertThat(Run.refusal(build(database(2), "--value-column country.iso")))
        .contains("no record has the field");
    assertThat(Run.refusal(build(Arrays.copyOf(database(2), 60), "--format mmdb")))
        .contains("cut short");
    assertThat(Run.refusal(build(database(100_000), ""))).contains("network 2", "depth");
  }

  /** Has records for 0.0.0.0/2 and for 128.0.0.0/1, the second nested so many levels deep. */
  private static byte[] database(int depth) {
    String first =
        map(2) + text("country") + map(1) + text("code") + text("NO") + text("asn") + uint16(7);
    String second = (map(1) + text("a")).repeat(depth) + uint16(1);
    int nodes = 2;
    int data = nodes + 16;
    String tree = pointer(1) + pointer(data + first.length()) + pointer(data) + pointer(nodes);
    String metadata =
        map(9)
            + text("node_count")
            + uint16(nodes)
            + text("record_size")
            + uint16(24)
            + text("ip_version")
            + uint16(4)
            + text("database_type")
            + text("test")
            + text("languages")
            + "\0\4"
            + text("description")
            + map(0)
            + text("binary_format_major_version")
            + uint16(2)
            + text("binary_format_minor_version")
            + uint16(0)
            + text("build_epoch")
            + "\0\2";
    return (tree + "\0".repeat(16) + first + second + "\u00ab\u00cd\u00efMaxMind.com" + metadata)
        .getBytes(ISO_8859_1);
  }

  private static String pointer(int record) {
    return "\0\0" + (char) record;
  }

  private static String map(int entries) {
    return String.valueOf((char) (0xe0 | entries));
  }

  private static String text(String text) {
    return (char) (0x40 | text.length()) + text;
  }

  private static String uint16(int number) {
    return "\u00a1" + (char) number;
  }

  private Run build(byte[] database, String options) throws IOException {
    return Run.build(new byte[0], options, index(), Files.write(folder.resolve("geo"), database));
  }

  private Path index() {
    return folder.resolve("index");
  }
}
