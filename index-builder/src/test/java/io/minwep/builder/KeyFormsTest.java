package io.minwep.builder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.builder.RejectedKeyException.Reason;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyFormsTest {
  @TempDir Path folder;

  @Provide
  Arbitrary<List<String>> texts() {
    return Arbitraries.of("", "\0", "a", "\u007f", "\u0080", "\uff21", "\ud83d\ude00", "12345678")
        .list()
        .ofMaxSize(4)
        .map(parts -> String.join("", parts))
        .list()
        .ofMaxSize(120);
  }

  @Property(seed = "1", tries = 150)
  void stringsAreOrderedByCodePoint(
      @ForAll("texts") List<String> keys, @ForAll("texts") List<String> queries)
      throws IOException {
    TreeSet<String> oracle =
        new TreeSet<>(Comparator.comparing(s -> s.codePoints().toArray(), Arrays::compare));
    oracle.addAll(keys);
    folder = Files.createTempDirectory("minwep");
    try (BytesIndex index = build(KeyType.STRING, keys.toArray(String[]::new))) {
      assertThat(index.withPrefix("")).containsExactlyElementsOf(oracle);
      for (String key : queries) {
        assertThat(index.contains(key)).isEqualTo(oracle.contains(key));
        assertThat(index.rank(key)).isEqualTo(oracle.headSet(key).size());
        assertThat(index.withPrefix(key))
            .containsExactlyElementsOf(oracle.stream().filter(k -> k.startsWith(key)).toList());
      }
    } finally {
      Files.delete(folder.resolve("index"));
      Files.delete(folder);
    }
  }

  @Test
  void halfASurrogatePairIsNeverTakenForAQuestionMark() throws IOException {
    try (BytesIndex index = build(KeyType.STRING, "?", "\ufffd")) {
      assertThat(index.contains("\ud83d")).isFalse();
    }
    assertThat(refusal(KeyType.STRING, "a\ud83d").reason()).isEqualTo(Reason.MALFORMED);
  }

  @Test
  void aBufferKeepsItsPositionAndTheBuilderItsOwnCopy() throws IOException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(9).put("a cart b".getBytes(UTF_8)).slice(1, 7);
    byte[] reused = {'a'};
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(folder.resolve("index"))) {
      builder.add(reused);
      reused[0] = 'z';
      builder.add(buffer.position(1).limit(5));
      assertThrows(RejectedKeyException.class, () -> builder.add(new byte[] {(byte) 0xfc}));
      builder.finish();
    }
    try (BytesIndex index = BytesIndex.open(folder.resolve("index"))) {
      assertThat(index.range("", "zz")).containsExactly("a", "cart");
      assertThat(index.indexOf(buffer)).isEqualTo(1);
      assertThat(buffer.position()).isEqualTo(1);
    }
  }

  @Test
  void uuidsAreOrderedAsTheyAreWritten() throws IOException {
    UUID low = new UUID(1, -1);
    UUID high = new UUID(-1, 1);
    try (BytesIndex index = build(KeyType.UUID, high.toString(), low.toString().replace("-", ""))) {
      assertThat(index.indexOf(low)).isZero();
      assertThat(index.indexOf(high)).isOne();
      assertThat(index.withPrefix("FFFFFFFF-F")).containsExactly(high.toString());
      assertThatIllegalArgumentException().isThrownBy(() -> index.contains(new byte[15]));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> index.contains(InetAddress.getLoopbackAddress()));
    }
  }

  @Test
  void everyFormOfAnIpv4AddressIsOneKey() throws IOException {
    try (BytesIndex index =
        build(KeyType.IP, "2001:db8::1", "::ffff:c000:201", "192.0.3.1", "::")) {
      assertThat(index.indexOf("192.0.2.1")).isOne();
      assertThat(index.indexOf(new byte[] {(byte) 192, 0, 2, 1})).isOne();
      assertThat(index.indexOf(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1}))).isOne();
      assertThat(index.withPrefix("192.0.2.0/24")).containsExactly("192.0.2.1");
      assertThat(index.withPrefix("192.0.2.0/23")).hasSize(2);
      assertThat(index.withPrefix("::/0")).hasSize(4);
    }
  }

  @Test
  void aPrefixOfHashesMayEndWithinAByte() throws IOException {
    try (BytesIndex index = build(KeyType.HEX, "21BCff", "21bd00", "21bd1f", "21bd20", "ffffff")) {
      assertThat(index.withPrefix("21bd1")).containsExactly("21bd1f");
      assertThat(index.withPrefix("fff")).containsExactly("ffffff");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2001:0DB8:0:0:0:0:0:1, 2001:db8::1",
    "1:0:2:3:4:5:6:7, 1:0:2:3:4:5:6:7",
    "1:0:0:2:3:0:0:4, 1::2:3:0:0:4",
    "1:0:0:2:0:0:0:4, 1:0:0:2::4",
    "[1::], 1::",
    "010.0.0.1, 10.0.0.1"
  })
  void anAddressIsWrittenInItsShortestForm(String given, String written) throws IOException {
    try (BytesIndex index = build(KeyType.IP, given)) {
      assertThat(index.keyTextAt(0)).isEqualTo(written);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "IP, localhost",
    "IP, 1.2.3",
    "IP, 7",
    "IP, fe80::1%1",
    "IP, 1:2",
    "IP, 1.2.3.4.",
    "UUID, 1-2-3-4-5",
    "UUID, 0000000-00000-4000-8000-000000000001",
    "HEX, abc",
    "HEX, 0g"
  })
  void malformedTextIsRefusedWithItsPosition(KeyType type, String text) {
    assertThat(refusal(type, text)).hasMessageContaining("key 1 is malformed: '" + text + "'");
  }

  @Test
  void anOverlongKeyIsRefused() {
    assertThat(refusal(KeyType.STRING, "é".repeat(32_769)))
        .hasMessageContaining("has 65538 bytes, over the limit of 65536");
  }

  @Test
  void eachKindOfIndexNamesTheOther() throws IOException {
    Path path = folder.resolve("index");
    build(KeyType.HEX, "00").close();
    assertThatIOException().isThrownBy(() -> Index.open(path)).withMessageContaining("BytesIndex");
    Keys.build(path, KeyType.U32, 1);
    assertThatIOException()
        .isThrownBy(() -> BytesIndex.open(path))
        .withMessageEndingWith("its keys are u32; open it with Index");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Keys.build(path, KeyType.IP, 1))
        .withMessage("ip keys need BytesIndexBuilder");
  }

  @Test
  void hashesTakeAtMostTwoPercentMoreThanTheirBareSize() throws IOException {
    Path path = ByteKeySets.build(folder.resolve("index"), ByteKeySets.HASHES.draw(100_000, 1));
    assertThat(Files.size(path)).isLessThanOrEqualTo(2_040_000);
  }

  private RejectedKeyException refusal(KeyType type, String key) {
    return assertThrows(RejectedKeyException.class, () -> build(type, key));
  }

  private BytesIndex build(KeyType type, String... keys) throws IOException {
    Path path = folder.resolve("index");
    BuildOptions options = BuildOptions.defaults().withKeyType(type).withSorting(true);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, options)) {
      for (String key : keys) {
        builder.add(key);
      }
      builder.finish();
    }
    return BytesIndex.open(path);
  }
}
