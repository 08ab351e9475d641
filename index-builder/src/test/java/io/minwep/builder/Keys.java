package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** Sorted keys for tests, made with no help from the code under test. */
final class Keys {
  /** How keys lie in their type's range. Each shape drives the guide down another path. */
  enum Shape {
    EVEN,
    DENSE,
    SKEWED,
    CLUSTERED,
    OUTLIERS,
    REPEATED
  }

  private Keys() {}

  static long least(KeyType type) {
    return switch (type) {
      case I64 -> Long.MIN_VALUE;
      case I32 -> Integer.MIN_VALUE;
      default -> 0;
    };
  }

  static long greatest(KeyType type) {
    return least(type) + (-1L >>> (64 - bits(type)));
  }

  static int bits(KeyType type) {
    return type == KeyType.I64 || type == KeyType.U64 ? 64 : 32;
  }

  /** Returns {@code n} keys in order, equal ones included. */
  static long[] of(KeyType type, Shape shape, int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int bits = bits(type);
    long[] centres = random.longs(1 + n / 700).toArray();
    LongUnaryOperator aboveLeast =
        switch (shape) {
          case EVEN -> i -> random.nextLong();
          case DENSE -> i -> centres[0] + i;
          case SKEWED -> i -> random.nextLong() >>> (64 - bits + random.nextInt(bits));
          case CLUSTERED -> i -> centres[random.nextInt(centres.length)] + random.nextInt(5000);
          case OUTLIERS -> i -> i < 5 ? random.nextLong() : centres[0] + 3 * i;
          case REPEATED -> i -> centres[random.nextInt(Math.min(centres.length, 9))] + (i & 1);
        };
    return sorted(
        type,
        LongStream.range(0, n)
            .map(aboveLeast)
            .map(offset -> least(type) + (offset & (-1L >>> (64 - bits))))
            .toArray());
  }

  static long[] sorted(KeyType type, long... keys) {
    long flip = type == KeyType.U64 ? Long.MIN_VALUE : 0;
    return Arrays.stream(keys).map(key -> key ^ flip).sorted().map(key -> key ^ flip).toArray();
  }

  /** Builds an index that keeps equal keys. */
  static Path build(Path path, KeyType type, long... keys) throws IOException {
    return build(path, type, Profile.BALANCED, keys);
  }

  static Path build(Path path, KeyType type, Profile profile, long... keys) throws IOException {
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(type)
            .withProfile(profile)
            .withDuplicates(Duplicates.KEEP)
            .withExpectedKeys(keys.length);
    return build(path, options, keys);
  }

  static Path build(Path path, BuildOptions options, long... keys) throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      builder.add(keys, 0, keys.length);
      builder.finish();
    }
    return path;
  }
}
