package io.minwep.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.KeyType;
import io.minwep.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Byte keys of the shapes that take different paths through a builder and a search. */
enum ByteKeySets {
  /** Short, from the bytes at the edges of both signed and unsigned order. Many are prefixes. */
  AWKWARD,
  HASHES,
  /** Of one length, with distinct heads that are far from evenly spread. */
  UNEVEN,
  /** Of one length, and shorter than a head. */
  STUBS,
  /** Of one length, and a few of them differ only after byte 8. */
  SOME_TIES,
  /** Of one length, and all differ only after byte 8. */
  ALL_TIES,
  /** Prefixes of thousands of bytes, shared in layers. */
  DEEP,
  PATHS;

  private static final byte[] EDGES = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff};

  /** Returns sorted keys, of which some may be equal. */
  List<byte[]> draw(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> next(random))
        .limit(count)
        .sorted(Arrays::compareUnsigned)
        .toList();
  }

  byte[] next(SplittableRandom random) {
    return switch (this) {
      case AWKWARD -> edges(new byte[random.nextInt(13)], 0, random);
      case HASHES -> any(20, random);
      case UNEVEN ->
          ByteBuffer.wrap(any(14, random))
              .putLong(random.nextLong() >>> random.nextInt(40))
              .array();
      case STUBS -> edges(new byte[6], 0, random);
      case SOME_TIES -> random.nextInt(50) == 0 ? edges(new byte[19], 15, random) : any(19, random);
      case ALL_TIES -> edges(new byte[16], 9, random);
      case DEEP -> {
        byte[] key = new byte[300 * random.nextInt(10) + random.nextInt(6)];
        for (int at = 0; at < key.length; at += 299) {
          key[at] = (byte) random.nextInt(2);
        }
        yield edges(key, Math.max(key.length - 4, 0), random);
      }
      case PATHS ->
          "https://host%s.example/%s/%s"
              .formatted(
                  random.nextInt(1 + random.nextInt(99)),
                  "aé\uff21\ud83d\ude00".repeat(random.nextInt(3)),
                  random.nextInt(5000))
              .getBytes(UTF_8);
    };
  }

  /** Keeps equal keys. */
  static Path build(Path path, List<byte[]> keys) throws IOException {
    return build(path, Profile.BALANCED, keys);
  }

  static Path build(Path path, Profile profile, List<byte[]> keys) throws IOException {
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(KeyType.HEX)
            .withProfile(profile)
            .withDuplicates(Duplicates.KEEP);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, options)) {
      for (byte[] key : keys) {
        builder.add(key);
      }
      builder.finish();
    }
    return path;
  }

  private static byte[] any(int length, SplittableRandom random) {
    byte[] key = new byte[length];
    random.nextBytes(key);
    return key;
  }

  private static byte[] edges(byte[] key, int from, SplittableRandom random) {
    for (int i = from; i < key.length; i++) {
      key[i] = EDGES[random.nextInt(EDGES.length)];
    }
    return key;
  }
}
