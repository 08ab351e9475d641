package io.minwep.builder.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.Profile;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Someone runs {@code cp} or {@code truncate} on a mapped index whose search is compiled. */
@Tag("kernel")
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class TruncationTest {
  @TempDir Path folder;

  /** A kernel method that is compiled alone has no scalar read of the mapping to protect it. */
  @ParameterizedTest
  @ValueSource(strings = {"inline", "dontinline"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theJvmSurvivesAndIsTold(String command) throws Exception {
    List<String> flags =
        List.of("-XX:CompileCommand=quiet", "-XX:CompileCommand=" + command + ",*Kernel::*");
    Process child = Child.start(List.of(), flags, Victim.class, folder.resolve("index"));
    List<String> lines = child.inputReader().lines().toList();
    assertThat(child.waitFor()).as("the exit code (134 is a crash) after %s", lines).isZero();
    assertThat(lines)
        .containsExactly(
            "cut at 0: error",
            "cut at 500000: error",
            "cut at 2400000: error",
            "cut at 2420000: error",
            "verify: error",
            "overwritten: damage",
            "nodes: error",
            "descent: error",
            "spline: error",
            "window and hash table: error");
  }

  static final class Victim {
    private Victim() {}

    /** The cuts take everything, half of the tree, the guide, and the guide's end. */
    public static void main(String[] args) throws IOException {
      Path path = Path.of(args[0]);
      build(path, Profile.COMPACT, LongStream.range(0, 300_000).map(i -> 2 * i));
      byte[] sound = Files.readAllBytes(path);
      try (Index index = Index.open(path);
          RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
        for (int length : new int[] {0, 500_000, 2_400_000, 2_420_000}) {
          warm(index, length == 0 ? 1500 : 200);
          file.setLength(length);
          System.out.println(
              "cut at " + length + ": " + (failsEveryWay(index) ? "error" : "nothing"));
          file.seek(0);
          file.write(sound);
        }
        file.setLength(8192);
        try {
          index.verify();
        } catch (InternalError e) {
          System.out.println("verify: error");
        }
        new SplittableRandom(1).nextBytes(sound);
        file.seek(0);
        file.write(sound);
        System.out.println("overwritten: " + (failsEveryWay(index) ? "damage" : "nothing"));
      }
      cutNodes(path);
      cutWhole("descent", path, Profile.BARE, i -> i * 100);
      cutWhole("spline", path, Profile.BALANCED, i -> i * 100);
      cutWhole("window and hash table", path, Profile.FAST, i -> i / 600 * 60_000 + i % 600 * 2);
    }

    private static void cutWhole(String name, Path path, Profile profile, LongUnaryOperator key)
        throws IOException {
      build(path, profile, LongStream.range(0, 6000).map(key));
      try (Index index = Index.open(path);
          RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
        for (int i = 0; i < 150; i++) {
          everyLookup(index).forEach(Runnable::run);
        }
        file.setLength(0);
        System.out.println(name + ": " + (failsEveryWay(index) ? "error" : "nothing"));
      }
    }

    private static void build(Path path, Profile profile, LongStream keys) throws IOException {
      try (IndexBuilder builder =
          IndexBuilder.create(path, BuildOptions.defaults().withProfile(profile))) {
        for (long key : keys.toArray()) {
          builder.add(key);
        }
        builder.finish();
      }
    }

    private static void cutNodes(Path path) throws IOException {
      String[] keys =
          IntStream.range(0, 5000).mapToObj(i -> "k" + i).sorted().toArray(String[]::new);
      try (BytesIndexBuilder builder = BytesIndexBuilder.create(path)) {
        for (String key : keys) {
          builder.add("one long prefix " + key);
        }
        builder.finish();
      }
      byte[] key = "one long prefix k77".getBytes(UTF_8);
      try (BytesIndex index = BytesIndex.open(path);
          RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
        Runnable lookups = () -> IntStream.range(0, 1000).forEach(i -> index.contains(key));
        IntStream.range(0, 1000).forEach(i -> lookups.run());
        file.setLength(4096);
        System.out.println("nodes: " + (Truncation.fails(lookups) ? "error" : "nothing"));
      }
    }

    private static void warm(Index index, int rounds) {
      for (int i = 0; i < rounds; i++) {
        if (!Evens.answersRightly(index)) {
          throw new AssertionError("a wrong answer from a sound file");
        }
      }
    }

    private static boolean failsEveryWay(Index index) {
      return everyLookup(index).stream().allMatch(Truncation::fails);
    }

    private static List<Runnable> everyLookup(Index index) {
      long[] keys = new SplittableRandom(1).longs(1000, 0, 600_000).toArray();
      return List.of(
          () -> index.contains(keys, new boolean[keys.length]),
          () -> index.rank(keys, new long[keys.length]),
          () -> Arrays.stream(keys).forEach(index::contains),
          () -> Arrays.stream(keys).forEach(index::rank));
    }
  }
}
