package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.Access;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

@Tag("kernel")
class IndexLifecycleTest {
  @TempDir Path folder;

  @Test
  void everyLookupThrowsAfterClose() throws IOException {
    for (int n : new int[] {0, 3, 5000}) {
      Path path = evenNumbers(n);
      Index index = Index.open(path);
      index.close();
      index.close();
      for (long key : new long[] {Long.MIN_VALUE, 2, Long.MAX_VALUE}) {
        List<Executable> lookups =
            List.of(
                () -> index.contains(key),
                () -> index.contains(new long[0], new boolean[0]),
                () -> index.rank(key),
                () -> index.rank(new long[] {key}, new long[1]),
                () -> index.indexOf(key),
                () -> index.floorIndex(key),
                () -> index.ceilingIndex(key),
                () -> index.keyAt(key),
                () -> index.range(key, key),
                index::keys,
                index::verify);
        for (Executable lookup : lookups) {
          assertThat(assertThrows(IllegalStateException.class, lookup))
              .hasMessage(path + ": the index is closed");
        }
      }
    }
  }

  @Test
  @Timeout(120)
  void closeRacingReadersGivesRightAnswersOrIllegalState() throws Exception {
    int n = 200_000;
    Path path = evenNumbers(n);
    ExecutorService readers = Executors.newFixedThreadPool(4);
    try {
      for (int round = 0; round < 15; round++) {
        Index index = Index.open(path);
        PrimitiveIterator.OfLong stream = index.keys().iterator();
        assertThat(stream.nextLong()).isZero();
        CountDownLatch busy = new CountDownLatch(4);
        List<Future<Long>> wrongAnswers = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
          wrongAnswers.add(readers.submit(() -> readUntilClosed(index, n, busy)));
        }
        busy.await();
        index.close();
        if (!Jvm.IS_25) {
          System.gc(); // This is what unmaps there.
        }
        for (Future<Long> wrong : wrongAnswers) {
          assertThat(wrong.get()).isZero();
        }
        assertThrows(IllegalStateException.class, stream::nextLong);
      }
    } finally {
      readers.shutdown();
    }
  }

  @Test
  void aBatchKeepsToItsBounds() throws IOException {
    try (Index index = Index.open(evenNumbers(100))) {
      long[] keys = {2, 4, 5, 6};
      boolean[] found = new boolean[5];
      index.contains(keys, found, 1, 3);
      assertThat(found).containsExactly(false, true, false, false, false);
      index.rank(keys, keys, 1, 3);
      assertThat(keys).containsExactly(2, 2, 3, 6);
      assertThrows(IndexOutOfBoundsException.class, () -> index.rank(keys, new long[3]));
      assertThrows(IndexOutOfBoundsException.class, () -> index.keyAt(100));
      assertThrows(IndexOutOfBoundsException.class, () -> index.keyAt(-1));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void adviceIsTakenOrTheMissingFlagIsNamedAndCloseUnmaps() throws IOException {
    Path path = evenNumbers(5000);
    Path maps = Path.of("/proc/self/smaps");
    Index index = Index.open(path, IndexOptions.defaults().withAccess(Access.RANDOM));
    try (index) {
      String mapping = Files.readString(maps).split(path.toRealPath().toString(), 2)[1];
      String flags = mapping.lines().filter(s -> s.startsWith("VmFlags")).findFirst().orElseThrow();
      if (Jvm.NATIVE) {
        assertThat(index.access().value()).isEqualTo(Access.RANDOM);
        assertThat(flags).contains(" rr");
      } else {
        assertThat(index.access().value()).isEqualTo(Access.NORMAL);
        assertThat(index.access().reason()).contains(Jvm.WHY_NOT_NATIVE);
        assertThat(flags).doesNotContain(" rr");
      }
    }
    assertThat(Jvm.mappingsOnceCollected(path, 0)).isZero();
    assertThat(index.size()).as("the closed index is still reachable").isEqualTo(5000);
  }

  private static long readUntilClosed(Index index, int n, CountDownLatch busy) {
    long wrong = 0;
    long[] keys = new long[1];
    try {
      for (long i = 0; ; i++) {
        long key = i * 7919 % (2L * n);
        keys[0] = key;
        index.rank(keys, keys);
        wrong += index.contains(key) == (key % 2 == 0) && keys[0] == (key + 1) / 2 ? 0 : 1;
        if (i == 20_000) {
          busy.countDown();
        }
      }
    } catch (IllegalStateException closed) {
      return wrong;
    }
  }

  private Path evenNumbers(int n) throws IOException {
    return Keys.build(
        folder.resolve("even"), KeyType.I64, LongStream.range(0, n).map(i -> 2 * i).toArray());
  }
}
