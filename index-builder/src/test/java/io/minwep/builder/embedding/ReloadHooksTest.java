package io.minwep.builder.embedding;

import static io.minwep.builder.embedding.WatcherTest.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.minwep.Index;
import io.minwep.ReloadStatus;
import io.minwep.ReloadingIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What an operator can see of reloading, and decide. */
@Timeout(60)
class ReloadHooksTest {
  @TempDir Path folder;
  private Path path;
  private ReloadingIndex live;

  @BeforeEach
  void openAnIndex() throws IOException {
    path = Evens.build(folder.resolve("live"), 10);
    live = ReloadingIndex.open(path);
  }

  @AfterEach
  void closeIt() {
    live.close();
  }

  @Test
  void aVetoedVersionNeverServesAndIsClosed() throws IOException {
    List<Index> offered = new ArrayList<>();
    List<Long> announced = new ArrayList<>();
    live.vetoIf("never", (current, next) -> !offered.add(next));
    live.vetoIf("it lost half its keys", (current, next) -> next.size() < current.size() / 2);
    live.onReload(index -> announced.add(index.size()));
    Evens.build(path, 0);
    assertThatIOException()
        .isThrownBy(live::reload)
        .withMessageStartingWith(path + ": the new version, of 0 keys, was vetoed: it lost half");
    assertThat(live.size()).isEqualTo(10);
    assertThatIllegalStateException().isThrownBy(() -> offered.get(0).contains(0));

    Evens.build(path, 5);
    assertThat(live.reload()).isTrue();
    assertThat(live.reload()).isFalse();
    assertThat(live.size()).isEqualTo(5);
    assertThat(announced).containsExactly(5L);
  }

  @Test
  void aVetoThatThrowsRefusesTheVersion() throws IOException {
    live.vetoIf("its first key is not 0", (current, next) -> next.keyAt(0) != 0);
    Evens.build(path, 0);
    assertThatIOException()
        .isThrownBy(live::reload)
        .withCauseInstanceOf(IndexOutOfBoundsException.class);
    assertThat(live.contains(2)).isTrue();
  }

  @Test
  void aVetoThatClosesTheHandleLeavesNoVersionOpen() throws IOException {
    List<Index> seen = new ArrayList<>();
    live.vetoIf(
        "never",
        (current, next) -> {
          live.close();
          return !seen.addAll(List.of(current, next));
        });
    Evens.build(path, 5);
    assertThatIOException().isThrownBy(live::reload).withMessageContaining("closed");
    assertThat(seen)
        .hasSize(2)
        .allSatisfy(index -> assertThatIllegalStateException().isThrownBy(() -> index.rank(0)));
  }

  @Test
  void aListenerThatThrowsStopsNeitherTheReloadNorTheNextListener() throws Exception {
    CompletableFuture<Throwable> uncaught = new CompletableFuture<>();
    CompletableFuture<Boolean> servedByThen = new CompletableFuture<>();
    live.onReload(
        index -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.complete(e));
          throw new StackOverflowError();
        });
    live.onReload(index -> servedByThen.complete(live.contains(30)));
    live.watch(Duration.ofMillis(1), uncaught::complete);
    Evens.build(path, 20);
    assertThat(servedByThen.get()).isTrue();
    assertThat(uncaught.get()).isInstanceOf(StackOverflowError.class);
  }

  @Test
  void theStatusFollowsAFailureARollbackAndAReload() throws IOException {
    ReloadStatus opened = live.status();
    assertThat(opened.version()).isOne();
    assertThat(opened.isStale()).isFalse();
    assertThat(opened.lastFailure()).isEmpty();
    assertThat(opened.failedAt()).isEmpty();

    Path aside = Files.move(path, folder.resolve("aside"));
    assertThatIOException().isThrownBy(live::reload);
    ReloadStatus failed = live.status();
    assertThat(failed.isStale()).isTrue();
    assertThat(failed.loadedAt()).isEqualTo(opened.loadedAt());
    assertThat(failed.failedAt()).contains(failed.checkedAt());
    assertThat(failed.toString()).contains("version 1", "stale", "no such file");

    Files.move(aside, path);
    assertThat(live.reload()).isFalse();
    assertThat(live.status().isStale()).isFalse();

    Evens.build(path, 20);
    assertThat(live.reload()).isTrue();
    ReloadStatus reloaded = live.status();
    assertThat(reloaded.version()).isEqualTo(2);
    assertThat(reloaded.loadedAt()).isEqualTo(reloaded.checkedAt());
    assertThat(reloaded.lastFailure()).isEqualTo(failed.lastFailure());
  }

  @Test
  void theWatcherReportsAVetoOnceAndTakesTheFileWhenTheVetoLifts() throws Exception {
    AtomicBoolean frozen = new AtomicBoolean(true);
    BlockingQueue<IOException> failures = new LinkedBlockingQueue<>();
    live.vetoIf("changes are frozen", (current, next) -> frozen.get());
    live.watch(Duration.ofMillis(1), failures::add);
    Evens.build(path, 20);
    assertThat(failures.take()).hasMessageContaining("changes are frozen");
    for (int poll = 0; poll < 20; poll++) {
      Instant last = live.status().checkedAt();
      await(() -> !live.status().checkedAt().equals(last));
      assertThat(live.status().isStale()).isTrue();
    }
    frozen.set(false);
    await(() -> live.status().version() == 2);
    assertThat(live.contains(30)).isTrue();
    assertThat(failures).isEmpty();
  }
}
