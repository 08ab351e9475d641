package io.minwep.builder;

import static io.minwep.builder.IndexContractTest.check;
import static io.minwep.builder.IndexContractTest.type;

import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.builder.Keys.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract at sizes where guides meet their budgets. No kernel sees a difference. */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class LargeIndexContractTest {
  private static final Shape[] SHAPES = Shape.values();
  private static final Profile[] PROFILES = Profile.values();

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesAroundPowersOfTwo(int width) throws IOException {
    for (int bits = 18; bits <= 21; bits++) {
      KeyType type = type(width, bits);
      long[] keys = Keys.of(type, SHAPES[(bits + width) % SHAPES.length], (1 << bits) + 1, bits);
      for (int n = (1 << bits) - 2; n <= keys.length; n++) {
        check(folder, type, Arrays.copyOf(keys, n), PROFILES[(n + bits) % PROFILES.length]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void agreesOnEveryShapeOfKeys(int width) throws IOException {
    for (int turn = 0; turn < SHAPES.length; turn++) {
      KeyType type = type(width, turn);
      check(
          folder,
          type,
          Keys.of(type, SHAPES[turn], 1_000_003, 1),
          Profile.COMPACT,
          Profile.FAST,
          Profile.PACKED);
    }
  }

  @Test
  void agreesWhereAWindowGuideIsLargeEnoughToPrefetch() throws IOException {
    long[] keys = Keys.of(KeyType.I64, Shape.CLUSTERED, (1 << 21) + 70_001, 1);
    check(folder, KeyType.I64, keys, Profile.BALANCED);
  }
}
