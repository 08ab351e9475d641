package io.minwep.builder.embedding;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.Jvm;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Memory is freed only when no thread can be reading it. */
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 25)
@Isolated
@Timeout(60)
class UnmappingTest {
  @TempDir Path folder;

  private final CountDownLatch freed = new CountDownLatch(1);
  private volatile boolean released;

  @Test
  void withNoLookupRunningCloseUnmapsAtOnce() throws IOException {
    MemoryScope scope = Platform.CURRENT.newScope();
    map(scope);
    assertThat(isMapped()).isTrue();

    scope.close();

    assertThat(isMapped()).isFalse();
    assertThat(freed.getCount()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLookupThatIsRunningKeepsItsMemoryUntilItEnds(boolean virtual) throws Exception {
    MemoryScope scope = Platform.CURRENT.newScope();
    Region region = map(scope);
    Future<Long> lookup = start(virtual, () -> region.getLong(0));

    scope.close();
    scope.close();
    System.gc();

    assertThat(freed.await(200, MILLISECONDS)).isFalse();
    assertThat(isMapped()).isTrue();
    released = true;
    assertThat(lookup.get()).isEqualTo(0x3837363534333231L);
    freed.await();
    assertThat(isMapped()).isFalse();
  }

  @Test
  void theCollectorFreesWhatAThreadThatNeverRestsCannotReach() throws Exception {
    Future<Long> elsewhere = start(true, () -> 0L);
    mapAndClose();

    while (!freed.await(20, MILLISECONDS)) {
      System.gc();
    }

    assertThat(elsewhere).isNotDone();
    released = true;
    while (isMapped()) {
      Thread.onSpinWait(); // The JDK's cleaner may have been first to close the arena.
    }
  }

  @Test
  void aThreadThatRunsOnlyLongBatchesOnAnotherIndexKeepsNothingMapped() throws Exception {
    try (Index other = IndexBuilder.inMemory(LongStream.range(0, 1000).map(i -> i * i).toArray())) {
      long[] keys = new long[1 << 16];
      CountDownLatch running = new CountDownLatch(1);
      Thread batches =
          new Thread(
              () -> {
                while (!released) {
                  other.rank(keys, keys);
                  running.countDown();
                }
              });
      batches.start();
      running.await();

      for (int i = 0; i < 50; i++) {
        mapAndClose();
        Jvm.awaitMappings(folder, 0);
      }

      released = true;
      batches.join();
    }
  }

  @AfterEach
  void release() {
    released = true;
  }

  private void mapAndClose() throws IOException {
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      map(scope);
    }
  }

  /**
   * Starts a thread that spins under a frame of the library until it is released, and then reads.
   */
  private Future<Long> start(boolean virtual, LongSupplier read) throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    FutureTask<Long> task =
        new FutureTask<>(
            () -> {
              long[] result = new long[1];
              Region anyRegion = Platform.CURRENT.newScope().wrap(ByteBuffer.allocateDirect(1));
              anyRegion.fill(
                  (piece, offset) -> {
                    running.countDown();
                    while (!released) {
                      Thread.onSpinWait();
                    }
                    result[0] = read.getAsLong();
                  });
              return result[0];
            });
    if (virtual) {
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    } else {
      new Thread(task).start();
    }
    running.await();
    return task;
  }

  private Region map(MemoryScope scope) throws IOException {
    Path path = Files.writeString(folder.resolve("file"), "12345678");
    scope.whenFreed(freed::countDown);
    try (FileChannel channel = FileChannel.open(path)) {
      return scope.map(channel, path, 8);
    }
  }

  private boolean isMapped() throws IOException {
    return Files.readString(Path.of("/proc/self/maps")).contains(folder.toRealPath().toString());
  }
}
