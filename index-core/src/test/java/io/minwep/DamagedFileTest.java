package io.minwep;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Offsets here are those of docs/format.md, and not taken from the code. */
class DamagedFileTest {
  private static final int SECOND_SECTION = 96;

  @TempDir Path folder;
  private Path path;
  private long[] keys;
  private byte[] sound;

  @BeforeEach
  void copyAnIndex() throws IOException {
    path = Files.createFile(folder.resolve("ids.mwep"));
    use("u64");
  }

  @Test
  void aMissingFileAndAFolderAreRefused() {
    assertThat(assertThrows(NoSuchFileException.class, () -> Index.open(folder.resolve("no"))))
        .hasMessageContaining("no: no such file");
    assertThatIOException().isThrownBy(() -> Index.open(folder)).withMessageContaining("a folder");
  }

  @Test
  void eachKindOfWrongFileHasItsOwnMessage() throws IOException {
    assertThat(refusal(new byte[0])).contains("the file is empty");
    assertThat(refusal("1\n2\n".getBytes(UTF_8))).contains("not a minwep index");
    assertThat(refusal(new byte[] {0x1f, (byte) 0x8b, 8})).contains("a gzip file");
    assertThat(refusal("version https://git-lfs.github.com/spec/v1".getBytes(UTF_8)))
        .contains("a Git LFS pointer");
    assertThat(refusal(Arrays.copyOf(sound, sound.length + 1)))
        .contains("too long", sound.length + " bytes", "has " + (sound.length + 1));
    assertThat(refusal(edited(header -> header.putInt(8, 3)))).contains("newer", "format 3");
    assertThat(refusal(edited(header -> header.putInt(8, 2)))).contains("damaged", "version");
    assertThat(refusal(edited(header -> header.putInt(16, 99)))).contains("newer", "key type 99");
  }

  @Test
  void aFileThatWasTreatedAsTextIsNamedAsSuch() throws IOException {
    String latin = new String(sound, ISO_8859_1);
    for (byte[] mangled :
        List.of(
            new String(sound, UTF_8).getBytes(UTF_8),
            new String(sound, US_ASCII).getBytes(US_ASCII),
            latin.getBytes(UTF_8),
            latin.replace("\r\n", "\n").getBytes(ISO_8859_1),
            latin.replace("\n", "\r\n").getBytes(ISO_8859_1))) {
      assertThat(refusal(mangled)).contains("treated as text", "Maven's resource filtering");
    }
    assertThat(refusal("\"MWEP\"\r\n".getBytes(UTF_8))).contains("not a minwep index");
  }

  @Test
  void everyTruncationIsRefusedAtOpen() throws IOException {
    for (int length = 1; length < sound.length; length++) {
      assertThat(refusal(Arrays.copyOf(sound, length))).contains("truncated", "has " + length);
    }
  }

  @Test
  void aFlippedBitInAnyByteIsCaughtByOpenOrVerify() throws IOException {
    IndexOptions verified = IndexOptions.defaults().withVerification(true);
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      write(flipped);
      assertThrows(IndexFormatException.class, () -> Index.open(path, verified), "byte " + at);
    }
  }

  @Test
  void anUnknownSectionIsSkippedOnlyIfOptional() throws IOException {
    assertThat(refusal(edited(h -> h.putInt(SECOND_SECTION, 77).putInt(SECOND_SECTION + 4, 0))))
        .contains("newer", "kind-77");

    write(edited(header -> header.putInt(SECOND_SECTION, 77)));
    try (Index withoutGuide = Index.open(path)) {
      withoutGuide.verify();
      for (int rank = 0; rank < keys.length; rank++) {
        assertThat(withoutGuide.indexOf(keys[rank])).isEqualTo(rank);
        assertThat(withoutGuide.rank(keys[rank] + 1)).isEqualTo(rank + 1);
      }
    }
  }

  @Test
  void damagedMetadataIsRefusedWithoutVerifying() throws IOException {
    sound = Files.readAllBytes(KeptFiles.FORMAT_1.resolve("metadata.mwep"));
    int start = (int) ByteBuffer.wrap(sound).order(LITTLE_ENDIAN).getLong(SECOND_SECTION + 8);
    for (int at = start; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= 1;
      assertThat(refusal(flipped)).contains("the metadata section", "checksum");
    }
    for (String text : List.of("a=b", "ab\0c=d\0", "=b\0", "a=b\0\0")) {
      assertThat(refusal(withSecondSection(start, text))).contains("metadata", "malformed");
    }
    assertThat(refusal(withSecondSection(start, "a=" + "b".repeat(1 << 16) + "\0")))
        .contains("the metadata section is too long");
  }

  @Test
  void aFuzzedHeaderWithAValidChecksumIsRefusedOrSearchedSafely() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      int value = (int) (random.nextLong() >> random.nextInt(32, 64));
      write(edited(header -> header.putInt(4 * random.nextInt(4, 32), value)));
      try (Index index = Index.open(path)) {
        searchExpectingAnswersOrDamage(index);
      } catch (IndexFormatException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 2999);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u32-skewed",
        "i64-spline",
        "u32-window",
        "i64-window",
        "i32-bitmap",
        "i64-hash",
        "i64-cuckoo",
        "i32-cuckoo-colliding"
      })
  @Tag("kernel")
  @Timeout(120)
  void anUnverifiedDamagedGuideNeitherCrashesNorHangs(String specimen) throws IOException {
    use(specimen);
    int guide = (int) ByteBuffer.wrap(sound).order(LITTLE_ENDIAN).getLong(SECOND_SECTION + 8);
    SplittableRandom random = new SplittableRandom(2);
    int words = (sound.length - guide) / 4;
    int answered = 0;
    for (int round = 0; round < 200; round++) {
      ByteBuffer bytes = ByteBuffer.wrap(sound.clone()).order(LITTLE_ENDIAN);
      for (int i = 0; i < 10; i++) {
        // The fields that say where the rest is are at the start, or near the end.
        int word =
            i == 0 && round % 4 == 0
                ? random.nextInt(4)
                : words - 1 - random.nextInt(i % 2 == 0 ? words : words / 10);
        bytes.putInt(guide + 4 * word, (int) (random.nextLong() >> random.nextInt(32, 64)));
      }
      write(bytes.array());
      try (Index index = Index.open(path)) {
        answered += searchExpectingAnswersOrDamage(index) ? 1 : 0;
        assertThrows(IndexFormatException.class, index::verify);
      } catch (IndexFormatException e) {
        assertThat(e).hasMessageStartingWith(path + ": ");
      }
    }
    assertThat(answered).isPositive();
  }

  @Test
  @Tag("kernel")
  @Timeout(120)
  void unverifiedDamageToByteKeysRangesAndValuesNeitherCrashesNorHangs() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    for (String name :
        List.of(
            "words",
            "urls",
            "ip-ranges",
            "hashes-bytes",
            "uuid-texts",
            "words-hash",
            "ip-networks",
            "ip-networks-packed",
            "hashes-packed")) {
      byte[][] queries = Specimen.named(name).byteKeys();
      sound = Files.readAllBytes(Specimen.named(name).path());
      int reported = 0;
      for (int round = 0; round < 300; round++) {
        int value = (int) (random.nextLong() >> random.nextInt(32, 64));
        int page = 4096 * random.nextInt(1, sound.length / 4096 + 1);
        int at = Math.min(page + random.nextInt(round % 2 == 0 ? 32 : 4096), sound.length - 4);
        int field = round % 5 == 0 ? 4 * random.nextInt(4, 64) : at;
        write(edited(file -> file.putInt(field, value)));
        try (BytesIndex index = BytesIndex.open(path)) {
          scanExpectingKeysOrDamage(index);
          index.contains(queries, new boolean[queries.length]);
          for (long rank = 0; rank < index.size(); rank += 7) {
            index.endAt(rank);
            byte[] key = index.keyAt(rank);
            if (index.keyType() == KeyType.STRING) {
              index.longestPrefixIndex(Arrays.copyOf(key, key.length + 1));
            }
            if (index.valueType() != ValueType.NONE) {
              index.valueAt(rank);
            }
          }
        } catch (IndexFormatException | UncheckedIOException e) {
          assertThat(e).hasMessageStartingWith(path + ": ");
          reported++;
        }
      }
      assertThat(reported).as(name).isBetween(5, 290);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i64-pages",
        "u32-pages",
        "i64-pages-nested",
        "ipv4-adjacent-packed",
        "ipv4-adjacent"
      })
  @Timeout(120)
  void unverifiedDamageToPagesAndBlocksNeitherCrashesNorHangs(String specimen) throws IOException {
    use(specimen);
    ByteBuffer header = ByteBuffer.wrap(sound).order(LITTLE_ENDIAN);
    SplittableRandom random = new SplittableRandom(4);
    int answered = 0;
    for (int round = 0; round < 300; round++) {
      int entry = 64 + 32 * random.nextInt(header.getInt(48));
      int length = (int) header.getLong(entry + 16);
      write(
          edited(
              file -> {
                for (int i = 0; i < 3; i++) {
                  int at = random.nextInt(random.nextBoolean() ? Math.min(length, 100) : length);
                  file.put((int) header.getLong(entry + 8) + at, (byte) random.nextInt());
                }
                if (random.nextInt(8) == 0) {
                  file.put(
                      random.nextBoolean() ? entry + 28 : random.nextInt(24, 48),
                      (byte) random.nextInt());
                }
              }));
      try (Index index = Index.open(path)) {
        boolean searched = searchExpectingAnswersOrDamage(index);
        assertThat(index.keys().limit(keys.length).toArray())
            .hasSize((int) Math.min(index.size(), keys.length));
        for (long rank = 0; rank < Math.min(index.size(), keys.length); rank += 37) {
          index.endAt(rank);
          if (index.valueType() != ValueType.NONE) {
            index.longValueAt(rank);
          }
        }
        answered += searched ? 1 : 0;
      } catch (IndexFormatException | UncheckedIOException e) {
        assertThat(e).hasMessageStartingWith(path + ": ");
      }
    }
    assertThat(answered).isBetween(30, 295);
  }

  @Test
  void aPackedFileNeedsItsSectionsAndItsVersion() throws IOException {
    use("u32-pages");
    assertThat(refusal(edited(header -> header.putInt(8, 1)))).contains("damaged", "version");
    assertThat(refusal(edited(header -> header.putInt(64, 13)))).contains("not the pages of 3000");
    assertThat(refusal(edited(header -> header.putInt(8, 1).putInt(52, 2)))).contains("not packed");
  }

  /** A failure here does not end the round, so the lookups meet the same damage. */
  private void scanExpectingKeysOrDamage(BytesIndex index) {
    try {
      for (BytesIndexCursor cursor = index.cursor(); cursor.next(); ) {
        cursor.end();
      }
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageStartingWith(path + ": ");
    }
  }

  /** Returns whether every lookup answered. Any exception but that for damage fails the test. */
  private boolean searchExpectingAnswersOrDamage(Index index) {
    long[] queries = new long[100];
    Arrays.setAll(queries, i -> keys[i * keys.length / queries.length]);
    try {
      for (long key : queries) {
        index.contains(key);
        index.indexOf(key);
        // Whatever ranks the damage gives, a scan between them stays within the index.
        long ranks = Math.min(index.rank(key + 1), index.size()) - index.rank(key);
        assertThat(index.range(key, key + 1).toArray()).hasSize((int) Math.max(ranks, 0));
      }
      index.contains(queries, new boolean[queries.length]);
      index.rank(queries, queries);
      return true;
    } catch (UncheckedIOException e) {
      assertThat(e.getCause()).isInstanceOf(IndexFormatException.class);
      return false;
    }
  }

  private void use(String specimen) throws IOException {
    keys = Specimen.named(specimen).integerKeys();
    sound = Files.readAllBytes(Specimen.named(specimen).path());
  }

  /** Returns the sound file with a changed header that passes its checksum. */
  private byte[] edited(Consumer<ByteBuffer> change) {
    ByteBuffer file = ByteBuffer.wrap(sound.clone()).order(LITTLE_ENDIAN);
    change.accept(file);
    CRC32C crc = new CRC32C();
    crc.update(file.slice(16, 4096 - 16));
    return file.putInt(12, (int) crc.getValue()).array();
  }

  /** Replaces the last of two sections, with valid checksums. */
  private byte[] withSecondSection(int start, String text) {
    byte[] section = text.getBytes(UTF_8);
    CRC32C crc = new CRC32C();
    crc.update(section);
    sound = Arrays.copyOf(sound, start + section.length);
    return edited(
        file ->
            file.put(start, section)
                .putLong(SECOND_SECTION + 16, section.length)
                .putInt(SECOND_SECTION + 24, (int) crc.getValue()));
  }

  private String refusal(byte[] bytes) throws IOException {
    write(bytes);
    String message = assertThrows(IndexFormatException.class, () -> Index.open(path)).getMessage();
    assertThat(message).startsWith(path + ": ");
    return message;
  }

  /** Makes a new file: ext4 flushes one that is truncated and written again. */
  private void write(byte[] bytes) throws IOException {
    Files.delete(path);
    Files.write(path, bytes);
  }
}
