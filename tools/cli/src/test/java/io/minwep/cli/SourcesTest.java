package io.minwep.cli;

import static io.minwep.cli.Run.refusal;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class SourcesTest {
  /** Spark wrote these, with three rows each. That of Snappy has a column of every kind. */
  private static final Path PARQUET = Path.of("src/test/resources/parquet");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
  void packedPartsAreReadToTheEndOrRefused(String packing) throws IOException {
    ByteArrayOutputStream parts = new ByteArrayOutputStream();
    parts.write(pack(packing, "30\n10\n"));
    int first = parts.size();
    parts.write(pack(packing, "20\n"));
    assertThat(Run.build(parts.toByteArray(), "", index()).dump(index())).isEqualTo("10\n20\n30\n");
    for (int length = packing.equals("bzip2") ? 10 : packing.equals("xz") ? 6 : 4;
        length < parts.size();
        length++) {
      if (length != first) {
        assertThat(refusal(Run.build(Arrays.copyOf(parts.toByteArray(), length), "", index())))
            .contains("standard input", "cut short");
      }
    }
  }

  @Test
  void gzipMayBePaddedWithZerosAndNothingElse() throws IOException {
    ByteArrayOutputStream padded = new ByteArrayOutputStream();
    for (String text : List.of("1\n", "2\n")) {
      padded.write(pack("gzip", text));
      padded.write(new byte[70_000]);
    }
    assertThat(Run.build(padded.toByteArray(), "", index()).dump(index())).isEqualTo("1\n2\n");
    padded.write('3');
    assertThat(refusal(Run.build(padded.toByteArray(), "", index()))).contains("damaged");
  }

  @Test
  void aZipArchiveMustHoldOneFile() throws IOException {
    byte[] one = zip("dir/", "dir/ids.txt", "__MACOSX/._ids.txt");
    assertThat(Run.build(one, "", index()).dump(index())).isEqualTo("7\n");
    assertThat(refusal(Run.build(zip("a", "b"), "", index()))).contains("several files ('a', 'b')");
    assertThat(refusal(file("two", zip("a", "b")))).contains("several files");
    assertThat(refusal(file("book", zip("[Content_Types].xml", "xl/a")))).contains("workbook");
    assertThat(refusal(file("cut", Arrays.copyOf(one, one.length - 30)))).contains("cut short");
  }

  @Test
  void aFolderIsReadWithoutItsMarkersAndChecksums() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("parts/day=1")).getParent();
    Files.writeString(parts.resolve("day=1/part-0.csv"), "id\n1\n");
    Files.write(parts.resolve("data_0.csv.gz"), pack("gzip", "id\n2\n"));
    for (String name :
        List.of("_SUCCESS", "_committed_1", ".part-0.csv.crc", "data_0.csv.gz.sha256")) {
      Files.writeString(parts.resolve(name), "id\n99\n");
    }
    assertThat(Run.build(new byte[0], "--key-column id", index(), parts).dump(index()))
        .isEqualTo("1\n2\n");
    Files.createDirectory(parts.resolve("_temporary"));
    assertThat(refusal(Run.build(new byte[0], "", index(), parts))).contains("has not finished");
  }

  @Test
  void anErrorInAFolderOfHashRangesNamesItsFile() throws IOException {
    Path ranges = Files.createDirectory(folder.resolve("ranges"));
    String line = "A".repeat(35);
    Path file = Files.writeString(ranges.resolve("fffff.txt"), line + ":1\n" + line + ":2\n");
    assertThat(refusal(Run.build(new byte[0], "--format hibp", index(), ranges)))
        .contains(file + ", line 2", file + ", line 1");
    assertThat(Run.build(new byte[0], "--format hibp --duplicates last", index(), ranges).err())
        .contains("has 1 of the 1048576 range files");
  }

  /** The parquet-java library wrote this file. Its binary columns have no logical type. */
  @ParameterizedTest
  @CsvSource({
    "id, 7 8",
    "a.b, 5 6",
    "s.city --type string --skip-empty, Oslo",
    "v4 --type ipv4, 49.50.51.52 192.0.2.1",
    "v4text --type ipv4, 0.0.4.210 192.0.2.1",
    "v4fixed --type ip, 49.50.51.52 53.54.55.56",
    "either, 1234 5678",
    "cc --type string, NO SE",
    "hashtext --type hex, 0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a 0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b",
    "uuid --type uuid, 00010203-0405-0607-0809-0a0b0c0d0e0f ffffffff-ffff-ffff-ffff-ffffffffffff"
  })
  void aParquetColumnIsFoundByItsPathAndReadAsTheTypeAskedFor(String options, String keys) {
    assertThat(parquet("awkward", "--key-column " + options).dump(index()).lines())
        .containsExactly(keys.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "either --type ipv4, could be text or binary",
    "either --type hex, could be text or binary",
    "mixed --type ipv4, earlier rows are text",
    "int, are not text",
    "tags.list.element, nested in a list"
  })
  void anAmbiguousParquetColumnIsRefused(String options, String message) {
    assertThat(refusal(parquet("awkward", "--key-column " + options))).contains(message);
  }

  private Run file(String name, byte[] content) throws IOException {
    return Run.build(new byte[0], "", index(), Files.write(folder.resolve(name), content));
  }

  private static byte[] zip(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write("7\n".getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void eachOfSeveralFilesHasItsOwnForm() throws IOException {
    Path first = Files.write(folder.resolve("a"), pack("gzip", "name,id\nx,3"));
    Path second = Files.writeString(folder.resolve("b"), "ID;name\r\n1;y\r\n", UTF_16LE);
    byte[] piped = "id\n2\n".getBytes(UTF_8);
    assertThat(
            Run.build(piped, "--key-column id", index(), first, Path.of("-"), second).dump(index()))
        .isEqualTo("1\n2\n3\n");
  }

  @Test
  void anSosdFileMustHoldWhatItsCountSays() throws IOException {
    byte[] bytes = ByteBuffer.allocate(24).order(LITTLE_ENDIAN).putLong(2).putLong(-1).array();
    assertThat(sosd("books_uint64", bytes).dump(index())).isEqualTo("0\n18446744073709551615\n");
    assertThat(refusal(sosd("books_uint32", bytes))).contains("says 2 keys, and it has 4");
    assertThat(refusal(sosd("books_uint64", Arrays.copyOf(bytes, 16)))).contains("cut short");
    assertThat(refusal(sosd("books_uint64", new byte[3]))).contains("within the count");
    assertThat(refusal(sosd("books", bytes))).contains("--type u32 or u64");
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4_raw"})
  void parquetIsKnownByItsContent(String codec) {
    assertThat(parquet(codec, "--key-column ID --value-column name").dump(index()))
        .isEqualTo(
            "-5\tZo\u00eb\n7\t\n9007199254740993\t# b \n".replace("# b ", "\u001e# b\\u0020"));
  }

  @ParameterizedTest
  @CsvSource({
    "--key-column small --type i32, 1 2 3",
    "--key-column whole, 10 20 30",
    "--key-column money, 100 200 300",
    "--key-column hash --type hex, 00ff 7f00 8000",
    "--key-column gaps --skip-empty, 1 3"
  })
  void aParquetColumnOfAnyFittingTypeGivesKeys(String options, String keys) {
    assertThat(parquet("snappy", options).dump(index()).lines()).containsExactly(keys.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "'', choose with --key-column",
    "--key-column gaps, row 2: the key is null",
    "--key-column id --type i32, out of range",
    "--key-column nowhere, no column 'nowhere'"
  })
  void anUnfitParquetColumnIsRefused(String options, String message) {
    assertThat(refusal(parquet("snappy", options))).contains(message);
  }

  @Test
  void aParquetFileThatIsCutShortIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(PARQUET.resolve("snappy.parquet"));
    for (int length = 5; length < whole.length; length += 97) {
      Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
      assertThat(refusal(Run.build(new byte[0], "--key-column id", index(), cut)))
          .contains("cut short");
    }
  }

  private Run parquet(String codec, String options) {
    return Run.build(new byte[0], options, index(), PARQUET.resolve(codec + ".parquet"));
  }

  private Run sosd(String name, byte[] bytes) throws IOException {
    return Run.build(
        new byte[0], "--format sosd", index(), Files.write(folder.resolve(name), bytes));
  }

  private static byte[] pack(String packing, String text) throws IOException {
    if (packing.equals("zstd")) {
      return Zstd.compress(text.getBytes(UTF_8));
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (packing) {
          case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
          case "bzip2" -> new BZip2CompressorOutputStream(packed, 1);
          default -> new GZIPOutputStream(packed);
        }) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  private Path index() {
    return folder.resolve("index");
  }

  /** The count that is guessed from a file's lines may be right, too high or too low. */
  @ParameterizedTest
  @ValueSource(strings = {"%d\n", "%d\n\n\n\n", "%d\n%<d\n%<d\n", "%d1\r%<d2\r%<d3\n"})
  void aLongFileGivesWhatAPipeGives(String form) throws IOException {
    String text = IntStream.range(1, 40_000).mapToObj(form::formatted).collect(joining());
    Path file = Files.writeString(folder.resolve("long.txt"), text);
    assertThat(Run.of("build", file, "-o", folder.resolve("read")).status()).isZero();
    assertThat(Run.piped(text, "build", "-o", folder.resolve("piped")).status()).isZero();
    assertThat(folder.resolve("read")).hasSameBinaryContentAs(folder.resolve("piped"));
  }
}
