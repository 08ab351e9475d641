package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.Profile;
import io.minwep.builder.Keys.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every lookup against a sorted array. The build runs this once for each kernel. */
@Tag("kernel")
@Execution(ExecutionMode.CONCURRENT)
class IndexContractTest {
  private static final Shape[] SHAPES = Shape.values();
  private static final Profile[] PROFILES = Profile.values();

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesAtEverySmallSize(int width) throws IOException {
    for (int n = 0; n <= 1100; n += n < 300 ? 1 : 7) {
      KeyType type = type(width, n / SHAPES.length);
      long[] keys = Keys.of(type, SHAPES[n % SHAPES.length], n, n);
      // Below 256 keys, only the compact profile has a guide.
      check(type, keys, n >= 256 ? PROFILES[n / SHAPES.length % PROFILES.length] : Profile.BARE);
      if (n < 256) {
        check(type, keys, Profile.COMPACT);
      }
      if (n < 256 && n % 5 < 2) {
        check(type, keys, Profile.PACKED);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesAroundPowersOfTwo(int width) throws IOException {
    for (int bits = 9; bits <= 17; bits++) {
      KeyType type = type(width, bits);
      long[] keys = Keys.of(type, SHAPES[(bits + width) % SHAPES.length], (1 << bits) + 1, bits);
      for (int n = (1 << bits) - 2; n <= keys.length; n++) {
        check(type, Arrays.copyOf(keys, n), PROFILES[(n + bits) % PROFILES.length]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesOnEveryShapeOfKeys(int width) throws IOException {
    int turn = 0;
    for (int n : new int[] {5_000, 70_001}) {
      for (Shape shape : SHAPES) {
        KeyType type = type(width, turn++);
        check(type, Keys.of(type, shape, n, n), PROFILES);
      }
      turn++;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"U64", "I32"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void agreesOnceTheSearchHasCodeOfItsOwn(KeyType type) throws IOException {
    Map<Profile, Shape> cases =
        Map.of(
            Profile.BARE,
            Shape.EVEN,
            Profile.COMPACT,
            Shape.SKEWED,
            Profile.BALANCED,
            Shape.EVEN,
            Profile.FAST,
            Shape.CLUSTERED,
            Profile.PACKED,
            Shape.SKEWED);
    for (Profile profile : PROFILES) {
      long[] keys = Keys.of(type, cases.get(profile), 300_000, 1);
      try (Index index = Index.open(Keys.build(folder.resolve("index"), type, profile, keys))) {
        while (!index.kernel().reason().endsWith("the search runs code of its own")) {
          index.rank(keys, new long[keys.length]);
        }
        new Oracle(type, keys).check(index, 30_000);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32", "IPV4"})
  void holdsTheLeastAndGreatestKeysHoweverOftenTheyRepeat(KeyType type) throws IOException {
    for (int n : new int[] {1, 2, 15, 16, 31, 32, 33, 64, 255, 256, 2048, 2049, 40_000}) {
      long[] keys = Keys.of(type, Shape.EVEN, n, n);
      for (int copies : new int[] {1, (n + 2) / 3, n}) {
        Arrays.fill(keys, 0, copies, Keys.least(type));
        check(type, keys, PROFILES[(n + copies) % PROFILES.length]);
        Arrays.fill(keys, n - copies, n, Keys.greatest(type));
        check(
            type,
            keys,
            n < 256 ? new Profile[] {Profile.BARE, Profile.COMPACT, Profile.PACKED} : PROFILES);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesInEveryPlacement(Placement placement, @TempDir Path disk) throws IOException {
    for (int n : new int[] {0, 9, 300_000}) {
      KeyType type = n == 9 ? KeyType.U32 : KeyType.U64;
      long[] keys = Keys.of(type, Shape.CLUSTERED, n, n);
      for (Profile profile : List.of(Profile.FAST, Profile.PACKED)) {
        Path path = Keys.build(disk.resolve("index"), type, profile, keys);
        try (Index index = Index.open(path, IndexOptions.defaults().withPlacement(placement))) {
          new Oracle(type, keys).check(index);
        }
      }
    }
  }

  /** Takes the types of a width in turn. They share all code but their bias. */
  static KeyType type(int width, int turn) {
    return width == 64
        ? List.of(KeyType.I64, KeyType.U64).get(turn % 2)
        : List.of(KeyType.I32, KeyType.U32, KeyType.IPV4).get(turn % 3);
  }

  private void check(KeyType type, long[] keys, Profile... profiles) throws IOException {
    check(folder, type, keys, profiles);
  }

  static void check(Path folder, KeyType type, long[] keys, Profile... profiles)
      throws IOException {
    for (Profile profile : profiles) {
      Path path = Keys.build(folder.resolve("index"), type, profile, keys);
      try (Index index = Index.open(path, IndexOptions.defaults().withVerification(true))) {
        assertThat(index.profile()).isEqualTo(profile);
        new Oracle(type, keys).check(index);
      }
    }
  }
}
