package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.builder.Keys.Shape;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every lookup against a sorted array. The build runs this once for each kernel. */
@Tag("kernel")
@Execution(ExecutionMode.CONCURRENT)
class IndexContractTest {
  private static final Shape[] SHAPES = Shape.values();

  @TempDir Path folder;

  @Test
  void runsOnTheKernelThatTheFlagsAllow() throws IOException {
    List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
    List<String> allowed =
        flags.contains("-XX:MaxVectorSize=16")
            ? List.of("vector-128")
            : flags.contains("-XX:MaxVectorSize=32")
                ? List.of("vector-128", "vector-256")
                : flags.contains("-XX:MaxVectorSize=64")
                    ? List.of("vector-128", "vector-256", "vector-512")
                    : List.of("scalar");
    try (Index index = Index.open(Keys.build(folder.resolve("one"), KeyType.I64, 1))) {
      System.out.println("kernel " + index.kernel());
      assertThat(index.kernel().value()).isIn(allowed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32", "IPV4"})
  void agreesAtEverySmallSize(KeyType type) throws IOException {
    for (int n = 0; n <= 1100; n++) {
      check(type, Keys.of(type, shape(type, n), n, n));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32", "IPV4"})
  void agreesAroundPowersOfTwo(KeyType type) throws IOException {
    for (int bits = 11; bits <= 22; bits++) {
      long[] keys = Keys.of(type, shape(type, bits), (1 << bits) + 1, bits);
      for (int n = (1 << bits) - 2; n <= keys.length; n++) {
        check(type, Arrays.copyOf(keys, n));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32", "IPV4"})
  void agreesOnEveryShapeOfKeys(KeyType type) throws IOException {
    for (Shape shape : SHAPES) {
      for (int n : new int[] {5_000, 70_001, 1_000_003}) {
        check(type, Keys.of(type, shape, n, n));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"U64", "I32"})
  void agreesOnceTheSearchIsCompiled(KeyType type) throws IOException {
    for (Shape shape : List.of(Shape.CLUSTERED, Shape.SKEWED)) {
      long[] keys = Keys.of(type, shape, 300_000, 1);
      try (Index index = Index.open(Keys.build(folder.resolve("index"), type, keys))) {
        new Oracle(type, keys).check(index, 150_000);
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

  /** Takes the shapes in turn, starting at another for each type. */
  private static Shape shape(KeyType type, int turn) {
    return SHAPES[(turn + List.of(KeyType.values()).indexOf(type)) % SHAPES.length];
  }

  private void check(KeyType type, long[] keys) throws IOException {
    Path path = Keys.build(folder.resolve("index"), type, keys);
    try (Index index = Index.open(path, IndexOptions.defaults().withVerification(true))) {
      new Oracle(type, keys).check(index);
    }
  }
}
