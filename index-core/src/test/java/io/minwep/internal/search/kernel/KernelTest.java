package io.minwep.internal.search.kernel;

import static io.minwep.internal.search.kernel.Kernels.KERNEL;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.minwep.Choice;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each comparison against a plain loop, at unaligned offsets and with extreme values. */
@Tag("kernel")
class KernelTest {
  private static final int ROUNDS = 3000;
  private static final int AT = 13;

  private final SplittableRandom random = new SplittableRandom(1);
  private final ByteBuffer bytes = ByteBuffer.allocateDirect(512).order(LITTLE_ENDIAN);
  private final Region region = Platform.CURRENT.newScope().wrap(bytes);

  @Test
  void theKernelIsTheWidestThatTheFlagsAllow() throws IOException {
    List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
    Choice<String> kernel = Kernels.describe();
    if (Runtime.version().feature() < 25) {
      assertThat(kernel.toString()).startsWith("scalar").endsWith("this needs Java 25");
    } else if (flags.stream().noneMatch(flag -> flag.contains("jdk.incubator.vector"))) {
      assertThat(kernel.toString())
          .startsWith("scalar")
          .endsWith("--add-modules jdk.incubator.vector");
    } else {
      int limit =
          flags.contains("-XX:MaxVectorSize=16")
              ? 128
              : flags.contains("-XX:MaxVectorSize=32") ? 256 : 512;

      assertThat(kernel.value()).isIn("vector-128", "vector-256", "vector-512");
      assumeTrue(processorBits() >= limit, "the processor has no vectors of " + limit + " bits");
      assertThat(kernel.value()).isEqualTo("vector-" + limit);
    }
  }

  @Test
  void aVectorApiThatDoesNotLinkLeavesTheScalarKernel() {
    Kernel lastMethodFails =
        (Kernel)
            Proxy.newProxyInstance(
                Kernel.class.getClassLoader(),
                new Class<?>[] {Kernel.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("firstCodeNotBelow")) {
                    throw new NoSuchMethodError("IntVector.lt");
                  }
                  return method.invoke(new ScalarKernel(), arguments);
                });

    Choice<Kernel> choice = Kernels.choose(() -> new Choice<>(lastMethodFails, "wide"));

    assertThat(choice.value()).isInstanceOf(ScalarKernel.class);
    assertThat(choice.reason()).contains("does not link", "IntVector.lt");
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 30})
  void countsAndFindsInLeavesAndSmallerSubtrees(int leaf) {
    for (int round = 0; round < ROUNDS; round++) {
      int count = random.nextInt(1, 16);
      // Too near the region's end for whole vectors, in every other round.
      int at = round % 2 == 0 ? AT : bytes.capacity() - leaf * 8;
      long[] longs = draw(leaf, Long.SIZE);
      IntStream.range(0, leaf).forEach(i -> bytes.putLong(at + 8 * i, longs[i]));
      long key = near(longs);
      assertEquals(below(longs, key), KERNEL.longsBelow(region, at, leaf, key));
      assertEquals(has(longs, key), KERNEL.matchLong(region, at, leaf, key) < 0);
      assertEquals(
          below(Arrays.copyOf(longs, count), key), KERNEL.longsBelowAmong(region, at, count, key));

      int intsAt = at + leaf * 4;
      long[] ints = draw(leaf, Integer.SIZE);
      IntStream.range(0, leaf).forEach(i -> bytes.putInt(intsAt + 4 * i, (int) ints[i]));
      int intKey = (int) near(ints);
      assertEquals(below(ints, intKey), KERNEL.intsBelow(region, intsAt, leaf, intKey));
      assertEquals(has(ints, intKey), KERNEL.matchInt(region, intsAt, leaf, intKey) < 0);
      assertEquals(
          below(Arrays.copyOf(ints, count), intKey),
          KERNEL.intsBelowAmong(region, intsAt, count, intKey));
    }
  }

  @Test
  void countsInSortedLines() {
    for (int round = 0; round < ROUNDS; round++) {
      long[] longs = LongStream.of(draw(8, Long.SIZE)).sorted().toArray();
      IntStream.range(0, 8).forEach(i -> bytes.putLong(AT + 8 * i, longs[i]));
      long key = near(longs);
      assertEquals(below(longs, key), KERNEL.longsBelowInLine(region, AT, key));

      long[] ints = LongStream.of(draw(16, Integer.SIZE)).sorted().toArray();
      IntStream.range(0, 16).forEach(i -> bytes.putInt(AT + 4 * i, (int) ints[i]));
      int intKey = (int) near(ints);
      assertEquals(below(ints, intKey), KERNEL.intsBelowInLine(region, AT, intKey));
    }
  }

  @Test
  void countsSortedFences() {
    for (int round = 0; round < ROUNDS; round++) {
      long[] fences = LongStream.of(draw(9, Long.SIZE)).sorted().toArray();
      IntStream.range(0, 9).forEach(i -> bytes.putLong(AT + 8 * i, fences[i]));
      long key = Math.min(near(fences), fences[8]);
      assertEquals(
          below(Arrays.copyOfRange(fences, 1, 8), key), KERNEL.fencesBelow(region, AT, key));
    }
  }

  @Test
  void countsSortedFractions() {
    for (int round = 0; round < ROUNDS; round++) {
      long[] sketch = LongStream.of(draw(64, Short.SIZE)).sorted().toArray();
      IntStream.range(0, 64).forEach(i -> bytes.putShort(AT + 2 * i, (short) sketch[i]));
      short fraction = (short) near(sketch);
      assertEquals(
          below(Arrays.copyOf(sketch, 63), fraction), KERNEL.fractionsBelow(region, AT, fraction));
    }
  }

  @Test
  void findsTheFirstAndLastCodesThatAreNotBelow() {
    for (int round = 0; round < ROUNDS; round++) {
      long[] codes = draw(32, Integer.SIZE);
      IntStream.range(0, 32).forEach(i -> bytes.putInt(AT + 4 * i, (int) codes[i]));
      int code = (int) near(codes);
      int from = random.nextInt(33);
      assertEquals(
          IntStream.range(from, 32).filter(i -> codes[i] >= code).findFirst().orElse(32),
          KERNEL.firstCodeNotBelow(region, AT, from, code));
      assertEquals(
          IntStream.rangeClosed(0, from % 32).filter(i -> codes[i] >= code).max().orElse(-1),
          KERNEL.lastCodeNotBelow(region, AT, from % 32, code));
    }
  }

  @Test
  void aReadPastTheRegionThrows() {
    assertThatThrownBy(() -> KERNEL.matchLong(region, region.length() - 8 * 15 + 1, 15, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> KERNEL.intsBelow(region, -1, 15, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  /**
   * Asks Linux. HotSpot keeps to 256 bits on the first processors with AVX-512, which lack VNNI.
   */
  private static int processorBits() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    String features = Files.exists(info) ? Files.readString(info) : "";
    if (features.contains(" avx512_vnni")) {
      return 512;
    }
    return features.contains(" avx2") ? 256 : features.contains(" asimd") ? 128 : 0;
  }

  /** Returns signed numbers of a width, of which a quarter are its least or greatest. */
  private long[] draw(int count, int bits) {
    return random
        .longs(count)
        .map(n -> (n & 3) > 0 ? n : n < 0 ? Long.MIN_VALUE : Long.MAX_VALUE)
        .map(n -> n >> -bits)
        .toArray();
  }

  private long near(long[] keys) {
    return keys[random.nextInt(keys.length)] + random.nextInt(-1, 2);
  }

  private static long below(long[] keys, long key) {
    return LongStream.of(keys).filter(other -> other < key).count();
  }

  private static boolean has(long[] keys, long key) {
    return LongStream.of(keys).anyMatch(other -> other == key);
  }
}
