package io.minwep.builder;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.builder.Keys.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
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

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesAtEverySmallSize(int width) throws IOException {
    for (int n = 0; n <= 1100; n += n < 300 ? 1 : 7) {
      KeyType type = type(width, n / SHAPES.length);
      check(type, Keys.of(type, SHAPES[n % SHAPES.length], n, n));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesAroundPowersOfTwo(int width) throws IOException {
    for (int bits = 9; bits <= 21; bits++) {
      KeyType type = type(width, bits);
      long[] keys = Keys.of(type, SHAPES[(bits + width) % SHAPES.length], (1 << bits) + 1, bits);
      for (int n = (1 << bits) - 2; n <= keys.length; n++) {
        check(type, Arrays.copyOf(keys, n));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesOnEveryShapeOfKeys(int width) throws IOException {
    int turn = 0;
    for (int n : new int[] {5_000, 70_001, 1_000_003}) {
      for (Shape shape : SHAPES) {
        KeyType type = type(width, turn++);
        check(type, Keys.of(type, shape, n, n));
      }
      turn++;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"U64", "I32"})
  void agreesOnceTheSearchIsCompiled(KeyType type) throws IOException {
    for (Shape shape : List.of(Shape.CLUSTERED, Shape.SKEWED)) {
      long[] keys = Keys.of(type, shape, 300_000, 1);
      try (Index index = Index.open(Keys.build(folder.resolve("index"), type, keys))) {
        new Oracle(type, keys).check(index, 50_000);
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
        check(type, keys);
        Arrays.fill(keys, n - copies, n, Keys.greatest(type));
        check(type, keys);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesInEveryPlacement(Placement placement) throws IOException {
    for (int n : new int[] {0, 9, 300_000}) {
      KeyType type = n == 9 ? KeyType.U32 : KeyType.U64;
      long[] keys = Keys.of(type, Shape.CLUSTERED, n, n);
      Path path = Keys.build(folder.resolve("index"), type, keys);
      try (Index index = Index.open(path, IndexOptions.defaults().withPlacement(placement))) {
        new Oracle(type, keys).check(index);
      }
    }
  }

  /** Takes the types of a width in turn. They share all code but their bias. */
  private static KeyType type(int width, int turn) {
    return width == 64
        ? List.of(KeyType.I64, KeyType.U64).get(turn % 2)
        : List.of(KeyType.I32, KeyType.U32, KeyType.IPV4).get(turn % 3);
  }

  private void check(KeyType type, long[] keys) throws IOException {
    Path path = Keys.build(folder.resolve("index"), type, keys);
    try (Index index = Index.open(path, IndexOptions.defaults().withVerification(true))) {
      new Oracle(type, keys).check(index);
    }
  }
}
