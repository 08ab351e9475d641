package io.minwep;

import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.KeyEncoding;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A small index of one kind, kept among the test resources as a release wrote it. Each row is
 * computed from its number, and they ascend. Neither a file nor its rows may ever change.
 */
record Specimen(
    String name,
    KeyType type,
    Profile profile,
    int rows,
    IntFunction<String> key,
    IntFunction<String> end,
    IntFunction<Value> value) {

  static final List<Specimen> ALL =
      List.of(
          keys("empty", KeyType.I64, 0, i -> ""),
          keys("empty-string", KeyType.STRING, 0, i -> ""),
          keys("i64", KeyType.I64, 2100, i -> "" + (i - 1000L) * (i - 1000) * (i - 1000) * 99991),
          keys("u64", KeyType.U64, 64, i -> "" + ((long) i << 58)),
          keys("i32-repeated", KeyType.I32, 600, i -> "" + (i / 3 - 100) * 1_000_003),
          keys("u32", KeyType.U32, 7, i -> "" + i * 700_000_000L),
          keys(
              "u32-skewed",
              KeyType.U32,
              30_000,
              i -> "" + (i + (long) StrictMath.pow(2, i / 940.0))),
          keys("hex-short", KeyType.HEX, 100, i -> "%06x".formatted(i * 160_001)),
          keys("hex-ragged", KeyType.HEX, 100, i -> "%02x".formatted(i * 2) + "00".repeat(i % 11)),
          keys("words", KeyType.STRING, 1100, i -> i == 0 ? "" : "%04d".formatted(i) + tail(i)),
          keys("urls", KeyType.STRING, 1100, i -> "https://example.org/%04d/".formatted(i)),
          keys(
              "long", KeyType.STRING, 40, i -> "%02d".formatted(i) + "x".repeat(i == 9 ? 3000 : i)),
          keys("integers", KeyType.I64, 100, i -> "" + i * 7).with(i -> Value.of(i * i % 61 - 9)),
          keys("wide-integers", KeyType.I32, 50, i -> "" + i).with(i -> Value.of(-1L << (i + 14))),
          keys("decimals", KeyType.U32, 100, i -> "" + i).with(i -> Value.of("" + i * i)),
          keys("uuid-texts", KeyType.UUID, 50, i -> new UUID((long) i << 58, -i).toString())
              .with(i -> Value.of(i + tail(i))),
          keys("hashes-bytes", KeyType.HEX, 100, i -> "%02x%038x".formatted(i * 2, i * 7919))
              .with(i -> Value.of(BigInteger.valueOf(i).pow(3).toByteArray())),
          keys("repeated-bytes", KeyType.I64, 100, i -> "" + i)
              .with(i -> Value.of(new byte[i % 3 * 4])),
          keys("ipv4-ranges", KeyType.IPV4, 100, i -> "" + i * 40_000_000L)
              .upTo(i -> "" + (i * (40_000_000L + i)))
              .with(i -> Value.of(List.of("AU", "CN", "??").get(i % 3))),
          keys("ip-ranges", KeyType.IP, 100, i -> "2001:db8:%x::".formatted(i + 1))
              .upTo(i -> "2001:db8:%x::ffff".formatted(i + 1))
              .with(i -> Value.of(i)),
          keys("u64-bare", KeyType.U64, 700, i -> "" + (((long) i * i) << 45)).as(Profile.BARE),
          keys(
                  "i64-spline",
                  KeyType.I64,
                  2100,
                  i -> "" + ((i - 1000L) * (i + 9000) * 99991 + i * i % 977))
              .as(Profile.BALANCED),
          keys(
                  "u32-window",
                  KeyType.U32,
                  2100,
                  i -> "" + (i / 100L * (i / 100) * 9_000_000L + i % 100L * (i % 100)))
              .as(Profile.BALANCED),
          keys(
                  "i64-window",
                  KeyType.I64,
                  8000,
                  i -> "" + (((long) (i / 1000) << 56) + i % 1000 * 1_000_003L))
              .as(Profile.BALANCED),
          keys("i32-bitmap", KeyType.I32, 2100, i -> "" + (i * 3 / 2 - 1000)).as(Profile.BALANCED),
          keys(
                  "i64-hash",
                  KeyType.I64,
                  3400,
                  i -> "" + (i - 1000L) * (i - 1000) * (i - 1000) * 99991)
              .as(Profile.FAST),
          keys("u32-hash", KeyType.U32, 600, i -> "" + i / 2 * 14_000_003L).as(Profile.FAST),
          keys("words-hash", KeyType.STRING, 1100, i -> "%04d".formatted(i) + tail(i).repeat(i % 3))
              .as(Profile.FAST),
          keys("ip-spans", KeyType.IP, 100, i -> "2001:db8:%x::".formatted(i + 1))
              .upTo(i -> "2001:db8:%x::%x".formatted(i + 1, i))
              .with(i -> Value.of(i))
              .as(Profile.BALANCED),
          keys("ip-addresses", KeyType.IP, 400, Specimen::address).as(Profile.BALANCED),
          keys(
                  "ip-networks",
                  KeyType.IP,
                  400,
                  i -> i < 200 ? "10.%d.0.0".formatted(i) : "2001:db8:%x::".formatted(i))
              .upTo(
                  i ->
                      i < 200
                          ? "10.%d.%d.255".formatted(i, i % 4)
                          : "2001:db8:%x::ffff".formatted(i))
              .with(i -> Value.of(i % 7))
              .as(Profile.BALANCED),
          keys("i64-cuckoo", KeyType.I64, 2100, i -> "" + cube(i)).as(Profile.FAST),
          keys("u32-cuckoo", KeyType.U32, 600, i -> "" + i / 2 * 14_000_003L).as(Profile.FAST),
          colliding("i64-cuckoo-colliding", KeyType.I64, 300),
          colliding("i32-cuckoo-colliding", KeyType.I32, 300),
          colliding("i64-hash-colliding", KeyType.I64, 1200),
          adjacentNetworks("ipv4-adjacent").as(Profile.BALANCED),
          adjacentNetworks("ipv4-adjacent-packed").as(Profile.PACKED),
          keys("empty-packed", KeyType.I64, 0, i -> "").as(Profile.PACKED),
          keys("i64-pages", KeyType.I64, 6000, i -> "" + inEveryForm(i)).as(Profile.PACKED),
          keys("u32-pages", KeyType.U32, 3000, i -> "" + (i + (long) StrictMath.pow(2, i / 94.0)))
              .as(Profile.PACKED),
          keys(
                  "i64-pages-nested",
                  KeyType.I64,
                  9000,
                  i -> "" + (((i / 3000L - 1) << 62) + ((i / 60L) << 30) + i % 60L * (i % 60)))
              .as(Profile.PACKED),
          keys(
                  "hashes-packed",
                  KeyType.HEX,
                  300,
                  i -> "%016x%024x".formatted(i * 0x00c0ffee12345677L + (long) i * i, i * 7919))
              .as(Profile.PACKED),
          wordsWithTexts("words-texts-packed", 1100).as(Profile.PACKED),
          keys(
                  "ip-networks-packed",
                  KeyType.IP,
                  400,
                  i -> i < 250 ? "10.%d.0.0".formatted(i) : "2001:db8:%x::".formatted(i))
              .upTo(
                  i ->
                      i < 250
                          ? "10.%d.%d.255".formatted(i, i % 9 == 0 ? 3 : 255)
                          : "2001:db8:%x::ffff".formatted(i))
              .with(i -> Value.of("country " + i / 64))
              .as(Profile.PACKED),
          // Release 5aed4b4 wrote the rest.
          cubeRanges("i64-ranges-bare").as(Profile.BARE),
          cubeRanges("i64-ranges-compact").as(Profile.COMPACT),
          cubeRanges("i64-ranges-balanced").as(Profile.BALANCED),
          cubeRanges("i64-ranges-fast").as(Profile.FAST),
          wordsWithTexts("words-texts-bare", 300).as(Profile.BARE),
          wordsWithTexts("words-texts-compact", 300).as(Profile.COMPACT),
          wordsWithTexts("words-texts-balanced", 8300).as(Profile.BALANCED),
          wordsWithTexts("words-texts-fast", 300).as(Profile.FAST),
          keys("i64-values-fast", KeyType.I64, 300, i -> "" + cube(i))
              .with(i -> Value.of(i % 11 - 5))
              .as(Profile.FAST));

  static Specimen named(String name) {
    return ALL.stream().filter(specimen -> specimen.name.equals(name)).findFirst().orElseThrow();
  }

  Path path() {
    return (profile == Profile.PACKED ? KeptFiles.FORMAT_2 : KeptFiles.FORMAT_1)
        .resolve(name + ".mwep");
  }

  long[] integerKeys() {
    return IntStream.range(0, rows).mapToObj(key).mapToLong(Long::parseLong).toArray();
  }

  byte[][] byteKeys() {
    return IntStream.range(0, rows).mapToObj(this::first).toArray(byte[][]::new);
  }

  @Override
  public String toString() {
    return name;
  }

  private static Specimen keys(String name, KeyType type, int rows, IntFunction<String> key) {
    return new Specimen(name, type, Profile.COMPACT, rows, key, null, null);
  }

  /** Keys whose hashes share their top nine bits, so that no hash table has room for them all. */
  private static Specimen colliding(String name, KeyType type, int rows) {
    long[] keys =
        LongStream.iterate(-1_000_000_000, key -> key + 10_007)
            .filter(key -> HashLayout.hash(key) >>> 55 == 0)
            .limit(rows)
            .toArray();
    return keys(name, type, rows, i -> "" + keys[i]).as(Profile.FAST);
  }

  private static Specimen cubeRanges(String name) {
    return keys(name, KeyType.I64, 300, i -> "" + cube(i))
        .upTo(i -> "" + (cube(i) + i % 9))
        .with(i -> Value.of(i % 11 - 5));
  }

  /** The last range is far wider than the others, and so is the last value. */
  private static Specimen adjacentNetworks(String name) {
    IntToLongFunction start = i -> 256L * (i + i / 3 + i / 7);
    return keys(name, KeyType.IPV4, 700, i -> "" + start.applyAsLong(i))
        .upTo(
            i -> "" + (i == 699 ? 0xffffffffL : start.applyAsLong(i + 1) - (i % 10 == 0 ? 129 : 1)))
        .with(i -> Value.of(i == 699 ? Long.MIN_VALUE : i % 13));
  }

  /** A run, equal keys, a bitmap, and then heads and tails of growing widths. */
  private static long inEveryForm(int row) {
    if (row < 1000) {
      return Long.MIN_VALUE + 7L * Math.min(row, 600);
    }
    return row < 3000
        ? 1024L * (row * 5 / 2)
        : (1L << 30) + cube(row) * (row / 1000) + row * row % 977;
  }

  private static Specimen wordsWithTexts(String name, int rows) {
    return keys(name, KeyType.STRING, rows, i -> "%04d".formatted(i) + "x".repeat(i % 3))
        .with(i -> Value.of("v" + i % 5));
  }

  private static long cube(int row) {
    return (row - 100L) * (row - 100) * (row - 100) * 1009;
  }

  private static String address(int row) {
    return row < 250 ? "192.0.2." + row : "2001:db8:%x::%x:1".formatted(row - row % 50 / 49, row);
  }

  private static String tail(int row) {
    return List.of("", "\0", "\u00e9t\u00e9", "\ud83d\ude00 and a longer end").get(row % 4);
  }

  private Specimen as(Profile profile) {
    return new Specimen(name, type, profile, rows, key, end, value);
  }

  private Specimen upTo(IntFunction<String> end) {
    return new Specimen(name, type, profile, rows, key, end, value);
  }

  private Specimen with(IntFunction<Value> value) {
    return new Specimen(name, type, profile, rows, key, end, value);
  }

  byte[] first(int row) {
    return bytes(key.apply(row));
  }

  byte[] last(int row) {
    return end == null ? first(row) : bytes(end.apply(row));
  }

  private byte[] bytes(String text) {
    KeyEncoding encoding = KeyEncoding.of(type);
    return type.isBytes() ? ByteKeys.of(encoding, text) : encoding.toBytes(Long.parseLong(text));
  }
}
