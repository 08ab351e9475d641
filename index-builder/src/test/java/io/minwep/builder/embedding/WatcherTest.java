package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Pin;
import io.minwep.Placement;
import io.minwep.Reloading;
import io.minwep.ReloadingIndex;
import io.minwep.builder.ShardFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Reloading neither stops nor misses a version. */
@Timeout(60)
class WatcherTest {
  private static final Duration OFTEN = Duration.ofMillis(1);

  @TempDir Path folder;
  private Path path;
  private final FaultyFiles files = new FaultyFiles();
  private final BlockingQueue<IOException> failures = new LinkedBlockingQueue<>();

  @BeforeEach
  void buildAnIndex() throws IOException {
    path = Evens.build(folder.resolve("live"), 10);
  }

  @Test
  void aPassingOutOfMemoryErrorIsReportedAndTheSameFileIsTriedAgain() throws Exception {
    try (ReloadingIndex live = ReloadingIndex.open(files.wrap(path))) {
      AtomicBoolean first = new AtomicBoolean(true);
      files.fault =
          (operation, file) -> {
            if (first.getAndSet(false)) {
              throw new OutOfMemoryError("Java heap space");
            }
          };
      Evens.build(path, 20);
      live.watch(OFTEN, failures::add);
      assertThat(failures.take())
          .hasMessageContainingAll(path.toString(), "Java heap space")
          .hasCauseInstanceOf(OutOfMemoryError.class);
      await(() -> live.contains(30));
    }
  }

  @Test
  void theWatcherOutlivesAListenersErrorAndAHandlerThatThrows() throws Exception {
    BlockingQueue<Throwable> uncaught = new LinkedBlockingQueue<>();
    try (ReloadingIndex live = ReloadingIndex.open(path)) {
      Files.delete(path);
      live.watch(
          OFTEN,
          failure -> {
            Thread.currentThread()
                .setUncaughtExceptionHandler(
                    (thread, thrown) -> {
                      uncaught.add(thrown);
                      throw new IllegalStateException("the handler is broken too");
                    });
            throw new NoClassDefFoundError("Logger");
          });
      assertThat(uncaught.take()).hasMessage("Logger");
      Evens.build(path, 20);
      await(() -> live.contains(30));
    }
  }

  @Test
  void theWatcherOutlivesAFolderThatFailsWhileItIsListed() throws Exception {
    ShardFolders.publish(folder, KeyType.I64, new long[] {1, 2}, 2);
    try (ReloadingIndex live = ReloadingIndex.open(files.wrap(folder))) {
      files.fault =
          (operation, file) -> {
            throw new IOException("Stale file handle");
          };
      live.watch(OFTEN, failures::add);
      assertThat(failures.take()).hasMessageContaining("Stale file handle");
      files.fault = (operation, file) -> {};
      ShardFolders.publish(folder, KeyType.I64, new long[] {1, 30}, 2);
      await(() -> live.contains(30));
    }
  }

  @Test
  void theWatcherOutlivesInterruptsAndReportsNone() throws Exception {
    try (ReloadingIndex live = ReloadingIndex.open(files.wrap(path))) {
      AtomicBoolean first = new AtomicBoolean(true);
      files.fault =
          (operation, file) -> {
            if (first.getAndSet(false)) {
              Thread.currentThread().interrupt();
            }
          };
      Evens.build(path, 20);
      live.watch(OFTEN, failures::add);
      await(() -> live.contains(30));
      assertThat(failures).isEmpty();
    }
  }

  @Test
  void aCopySeesANewFileWithTheOldOnesInodeSizeAndTime() throws IOException {
    byte[] next = Files.readAllBytes(Evens.build(folder.resolve("next"), 11));
    assertThat(next).hasSize((int) Files.size(path));
    FileTime time = Files.getLastModifiedTime(path);
    try (ReloadingIndex live =
        ReloadingIndex.open(path, IndexOptions.defaults().withPlacement(Placement.COPIED))) {
      Files.setLastModifiedTime(Files.write(path, next), time);
      assertThat(live.reload()).isTrue();
      assertThat(live.contains(20)).isTrue();
      assertThat(live.reload()).isFalse();
    }
  }

  @Test
  void aFileThatIsSwappedWhileItLoadsAndThenPutBackIsNotMissed() throws IOException {
    Path other = Evens.build(folder.resolve("other"), 20);
    Path aside = folder.resolve("aside");
    files.fault =
        (operation, file) -> {
          if (Files.exists(other)) {
            Files.move(path, aside);
            Files.move(other, path);
          }
        };
    try (ReloadingIndex live = ReloadingIndex.open(files.wrap(path))) {
      assertThat(live.contains(30)).isTrue();
      Files.delete(path);
      Files.move(aside, path);
      assertThat(live.reload()).isTrue();
      assertThat(live.contains(30)).isFalse();
    }
  }

  @Test
  void aReloadDuringAPollLoadsTheNewFileOnce() throws Exception {
    try (ReloadingIndex live = ReloadingIndex.open(files.wrap(path))) {
      FutureTask<Boolean> reload = new FutureTask<>(live::reload);
      Thread reloader = new Thread(reload);
      files.streamFault =
          (operation, file) -> {
            // The watcher has opened the old file, and is about to read its header.
            if (reloader.getState() == Thread.State.NEW) {
              Evens.build(path, 20);
              reloader.start();
              while (!reload.isDone() && reloader.getState() != Thread.State.BLOCKED) {
                Thread.onSpinWait();
              }
            }
          };

      live.watch(OFTEN, failures::add);
      reload.get();
      awaitChecks(live, 3);

      assertThat(live.contains(30)).isTrue();
      assertThat(live.status().version()).isEqualTo(2);
    }
  }

  @Test
  void closingAPinnedIndexLeavesItOpenForEveryoneElse() throws IOException {
    try (ReloadingIndex live = ReloadingIndex.open(path)) {
      try (Pin<Index> pin = live.pin();
          Index index = pin.index()) {
        assertThat(index.contains(2)).isTrue();
      }
      assertThat(live.contains(2)).isTrue();
    }
  }

  /** Waits until the path has been checked so many more times. */
  static void awaitChecks(Reloading<?> live, int checks) throws InterruptedException {
    for (int i = 0; i < checks; i++) {
      Instant last = live.status().checkedAt();
      await(() -> !live.status().checkedAt().equals(last));
    }
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }
}
