package io.minwep.cli;

import static io.minwep.cli.Bitmaps.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64Bitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

class RoaringBuildTest {
  private static final RoaringBitmap SMALL = RoaringBitmap.bitmapOf(1, 5, 70_000, -1);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 9})
  void readsWhatTheLibraryWritesWithAndWithoutRuns(int containers) throws IOException {
    RoaringBitmap set = Bitmaps.mixed(containers, containers);
    long[] keys = set.stream().mapToLong(Integer::toUnsignedLong).toArray();
    assertThat(keysOf(bytes(set::serialize), "--sorted")).isEqualTo(keys);
    set.removeRunCompression();
    assertThat(keysOf(bytes(set::serialize), "--sorted")).isEqualTo(keys);
  }

  @Test
  void theTypeTakesTheSameBitsOrAtAnotherWidthTheSameNumbers() throws IOException {
    byte[] narrow = bytes(SMALL::serialize);
    assertThat(build(narrow, "").err()).contains("4 u32 keys");
    assertThat(keysOf(narrow, "--type i32")).containsExactly(-1, 1, 5, 70_000);
    assertThat(keysOf(narrow, "--type i64")).containsExactly(1, 5, 70_000, 0xffffffffL);
    assertThat(build(narrow, "--type ipv4").dump(index())).endsWith("255.255.255.255\n");

    byte[] wide = bytes(Roaring64NavigableMap.bitmapOf(7, 1L << 40, -2)::serializePortable);
    assertThat(build(wide, "").dump(index())).isEqualTo("7\n1099511627776\n18446744073709551614\n");
    assertThat(keysOf(wide, "--type i64")).containsExactly(-2, 7, 1L << 40);
    assertThat(Run.refusal(build(wide, "--type u32"))).contains("key 2: 1099511627776 is out of");
    assertThat(Run.refusal(build(wide, "--type uuid"))).contains("only integer keys");
    assertThat(build(new byte[8], "").err()).contains("0 u64 keys");
  }

  @Test
  void readsASignedMapAndOneWithAnEmptiedBucket() throws IOException {
    Roaring64NavigableMap set = new Roaring64NavigableMap(/* signedLongs= */ true);
    set.add(-2, 7, 1L << 40);
    set.removeLong(1L << 40);
    assertThat(keysOf(bytes(set::serializePortable), "--type i64 --sorted")).containsExactly(-2, 7);
    assertThat(build(bytes(set::serializePortable), "").err()).contains("signed order");
  }

  @Test
  void aCountOfBucketsThatLooksLikeACookieIsNeverGuessed() throws IOException {
    long[] keys = LongStream.range(0, 12_347).map(bucket -> bucket << 32).toArray();
    byte[] likeEmpty =
        bytes(Roaring64NavigableMap.bitmapOf(Arrays.copyOf(keys, 12_346))::serializePortable);
    assertThat(build(likeEmpty, "").err()).contains("12346 u64 keys");
    byte[] likeRuns = bytes(Roaring64NavigableMap.bitmapOf(keys)::serializePortable);
    assertThat(Run.refusal(build(likeRuns, ""))).contains("pass --type u32 or u64");
    assertThat(keysOf(likeRuns, "--type u64")).isEqualTo(keys);
  }

  @Test
  void joinsFilesOfBothWidthsWithACompressedPipe() throws IOException {
    Path file = Files.write(folder.resolve("a.bin"), bytes(SMALL::serialize));
    byte[] wide = bytes(Roaring64NavigableMap.bitmapOf(5, 1L << 32)::serializePortable);
    byte[] gzip =
        bytes(
            out -> {
              try (GZIPOutputStream packed = new GZIPOutputStream(out)) {
                packed.write(wide);
              }
            });
    Run run = Run.build(gzip, "--format roaring", index(), file, Path.of("-"));
    assertThat(run.err()).contains("5 u64 keys, 1 duplicate dropped");
    assertThat(run.dump(index())).isEqualTo("1\n5\n70000\n4294967295\n4294967296\n");
    assertThat(Run.piped(gzip, "build", "--format=roaring", "--preview").out())
        .containsPattern("compression +gzip\ntype +u64\n(?s).*width +64 bits.*key +4294967296");
  }

  /** The containers of {@link #SMALL} are described from byte 8, and start at byte 32. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, byte 0: this is not a portable Roaring bitmap",
    "7, 1, byte 4: the bitmap is damaged: it counts 16777219 containers",
    "12, 0, byte 12: the bitmap is damaged: its containers are out of order",
    "24, 37, byte 24: the bitmap is damaged: a container's offset",
    "34, 1, byte 34: the bitmap is damaged: a container's keys are out of order"
  })
  void damageIsNamedWithItsOffset(int at, byte value, String message) throws IOException {
    byte[] bytes = bytes(SMALL::serialize);
    bytes[at] = value;
    Path file = Files.write(folder.resolve("bad.bin"), bytes);
    assertThat(Run.refusal(Run.build(new byte[0], "--format roaring", index(), file)))
        .contains(file + ", " + message);
  }

  @Test
  void damagedRunsBitsAndBucketsAreRefused() throws IOException {
    byte[] runs = bytes(RoaringBitmap.bitmapOfRange(10, 1 << 16)::serialize);
    runs[11]++;
    assertThat(refusal(runs)).contains("byte 11", "leaves its container");

    RoaringBitmap dense = RoaringBitmap.bitmapOfRange(0, 5000);
    dense.removeRunCompression();
    byte[] bits = bytes(dense::serialize);
    bits[100] = 0;
    assertThat(refusal(bits)).contains("byte 16", "has 4992 keys, and the header says 5000");

    byte[] buckets = bytes(Roaring64NavigableMap.bitmapOf(1, 1L << 32)::serializePortable);
    buckets[34] = 0;
    assertThat(refusal(buckets)).contains("byte 34", "does not start with a cookie");
    buckets[30] = 0;
    assertThat(refusal(buckets)).contains("byte 30", "buckets are out of order");
  }

  @Test
  void everyTruncationAndAnyTrailingByteIsRefusedAndLeavesNoFile() throws IOException {
    Roaring64NavigableMap wide = Roaring64NavigableMap.bitmapOf(1, 2, 3, 4, 5, 1L << 32);
    wide.runOptimize();
    for (byte[] whole : new byte[][] {bytes(SMALL::serialize), bytes(wide::serializePortable)}) {
      for (int length = 0; length < whole.length; length++) {
        assertThat(refusal(Arrays.copyOf(whole, length)))
            .contains(
                length < 8 ? "standard input, byte " : "byte " + length + ": it is cut short");
      }
      assertThat(refusal(Arrays.copyOf(whole, whole.length + 1)))
          .contains("byte " + whole.length + ": the bitmap ends here");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aChangedByteIsRefusedOrReadAsTheLibraryReadsIt() throws IOException {
    RoaringBitmap set = SMALL.clone();
    set.add(1L << 20, (1L << 20) + 9);
    set.runOptimize();
    byte[] whole = bytes(set::serialize);
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 << at % 8);
      Run run = build(changed, "--type u32");
      if (run.status() == 0) {
        assertThat(run.dump(index()).lines().mapToInt(Integer::parseUnsignedInt).toArray())
            .isEqualTo(Bitmaps.narrow(changed).toArray());
      } else {
        assertThat(Run.refusal(run)).startsWith("minwep: standard input, byte ");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300})
  void javasOwn64BitFormatsAreNamed(int count) throws IOException {
    long[] keys = LongStream.range(0, count).map(i -> i << 33).toArray();
    assertThat(refusal(bytes(Roaring64NavigableMap.bitmapOf(keys)::serialize)))
        .contains("legacy format", "serializePortable");
    assertThat(refusal(bytes(Roaring64Bitmap.bitmapOf(keys)::serialize)))
        .contains("Roaring64Bitmap", "serializePortable");
  }

  @Test
  void aWrappedBitmapIsNamed() throws IOException {
    assertThat(refusal(Base64.getEncoder().encode(bytes(SMALL::serialize)))).contains("base64 -d");
    byte[] wide = bytes(Roaring64NavigableMap.bitmapOf(1)::serializePortable);
    assertThat(refusal(Base64.getEncoder().encode(wide))).contains("base64 -d");
    assertThat(refusal(bytes(out -> new ObjectOutputStream(out).writeObject(SMALL))))
        .contains("serialized Java object");
  }

  @Test
  void aBitmapThatIsReadAsTextGetsAHint() throws IOException {
    assertThat(Run.refusal(Run.build(bytes(SMALL::serialize), "", index()))).contains("roaring");
  }

  private Path index() {
    return folder.resolve("keys.mwep");
  }

  private Run build(byte[] bitmap, String options) {
    return Run.build(bitmap, "--format roaring " + options, index());
  }

  private String refusal(byte[] bitmap) {
    return Run.refusal(build(bitmap, ""));
  }

  private long[] keysOf(byte[] bitmap, String options) throws IOException {
    Path file = Files.write(folder.resolve("keys.bin"), bitmap);
    Run run = Run.build(new byte[0], "--format roaring " + options, index(), file);
    assertThat(run.status()).as(run.err()).isZero();
    try (Index index = Index.open(index())) {
      return index.keys().toArray();
    }
  }
}
