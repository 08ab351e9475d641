package io.minwep.builder.embedding;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Pin;
import io.minwep.Profile;
import io.minwep.ReloadingIndex;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs alone, since a reader spins for as long as the reloads wait for a processor. */
@Isolated
@Timeout(120)
class ReloadTest {
  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void buildAnIndex() throws IOException {
    path = Evens.build(folder.resolve("live"), 10);
  }

  @Test
  void aPinKeepsItsVersionThroughReloadAndClose() throws IOException {
    ReloadingIndex live = ReloadingIndex.open(path);
    Pin<Index> old = live.pin();
    assertThat(live.reload()).isFalse();
    Evens.build(path, 20);
    assertThat(live.reload()).isTrue();
    assertThat(live.contains(30)).isTrue();
    assertThat(old.index().contains(30)).isFalse();
    old.close();
    old.close();
    assertThrows(IllegalStateException.class, () -> old.index().contains(30));

    Pin<Index> last = live.pin();
    live.close();
    assertThrows(IllegalStateException.class, () -> live.contains(30));
    assertThrows(IllegalStateException.class, live::pin);
    assertThat(last.index().contains(30)).isTrue();
    last.close();
    assertThrows(IllegalStateException.class, () -> last.index().contains(30));
  }

  @Test
  void aFileThatCannotServeLeavesTheOldOneServing() throws IOException {
    try (ReloadingIndex live = ReloadingIndex.open(path)) {
      publishDamaged();
      assertThatIOException().isThrownBy(live::reload).withMessageContaining("damaged");
      Evens.build(path, 20, BuildOptions.defaults().withKeyType(KeyType.U32));
      assertThatIOException()
          .isThrownBy(live::reload)
          .withMessageContaining("are u32, and were i64");
      Files.delete(path);
      assertThatIOException().isThrownBy(live::reload).withMessageContaining("no such file");
      boolean[] found = new boolean[2];
      live.contains(new long[] {18, 20}, found);
      assertThat(found).containsExactly(true, false);
    }
  }

  @Test
  void theWatcherReportsADamagedFileOnceAndTakesTheNextSoundOne() throws Exception {
    BlockingQueue<IOException> failures = new LinkedBlockingQueue<>();
    try (ReloadingIndex live = ReloadingIndex.open(path)) {
      live.watch(Duration.ofMillis(1), failures::add);
      publishDamaged();
      assertThat(failures.take()).hasMessageContaining(path + ": the index is damaged");
      CountDownLatch reloaded = new CountDownLatch(1);
      live.onReload(index -> reloaded.countDown());
      WatcherTest.awaitChecks(live, 10);
      Evens.build(path, 20);
      reloaded.await();
      assertThat(live.contains(30)).isTrue();
      assertThat(failures).isEmpty();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aThousandReloadsUnderLoadFailNoLookupAndLeakNothing() throws Exception {
    byte[][] versions = {
      Files.readAllBytes(Evens.build(path, 3000)), Files.readAllBytes(Evens.build(path, 5000))
    };
    AtomicBoolean done = new AtomicBoolean();
    ExecutorService readers = Executors.newCachedThreadPool();
    try (ReloadingIndex live = ReloadingIndex.open(path)) {
      List<Future<Boolean>> verdicts = new ArrayList<>();
      verdicts.add(readers.submit(() -> readsRightly(live, false, done)));
      verdicts.add(readers.submit(() -> readsRightly(live, true, done)));
      try {
        for (int i = 0; i < 1000; i++) {
          publish(versions[i % 2]);
          assertThat(live.reload()).isTrue();
          if (Jvm.IS_25 && i % 10 == 0) {
            // The current and the pinned. Another thread unmaps one whose last pin was closed.
            Jvm.awaitMappings(folder, 2);
          }
        }
      } finally {
        done.set(true);
        readers.shutdown();
      }
      for (Future<Boolean> verdict : verdicts) {
        assertThat(verdict.get()).isTrue();
      }
      assertThat(Jvm.mappingsOnceCollected(folder, 1)).isOne();
      assertThat(Evens.filesIn(Path.of("/proc/self/fd"))).noneMatch(this::leadsIntoTheFolder);
    }
    assertThat(Jvm.mappingsOnceCollected(folder, 0)).isZero();
  }

  @Test
  @Tag("slow")
  void aServiceStaysSpecialisedHoweverOftenItReloads() throws Exception {
    Workload workload =
        new Workload(KeyType.I32, Profile.BALANCED, Workload.Contents.DENSE_WITH_TEXTS);
    byte[] bytes = Files.readAllBytes(workload.build(path));
    try (ReloadingIndex live = ReloadingIndex.open(path)) {
      for (int i = 0; i < 130; i++) {
        publish(bytes);
        assertThat(live.reload()).isTrue();
        try (Pin<Index> pin = live.pin()) {
          assertThat(pin.index().kernel().reason()).doesNotContain("the search runs");
          workload.specialize(pin.index(), path);
        }
      }
    }
  }

  /** The young generation is so large that no collection happens unless minwep asks for it. */
  @Test
  @EnabledOnOs(OS.LINUX)
  @EnabledForJreRange(maxVersion = 24)
  void replacedFilesDoNotPileUpInAServiceThatNeverCollects() throws Exception {
    List<String> flags = List.of("-XX:+UseSerialGC", "-Xmx2g", "-Xmn1g", "-Xms2g");
    Process child = Child.start(List.of(), flags, IdleService.class, path);
    assertThat(Long.parseLong(child.inputReader().readLine())).isBetween(1L, IdleService.FEW);
    assertThat(child.waitFor()).isZero();
  }

  /** Reloads a thousand times, and prints how many mappings are left. */
  static final class IdleService {
    static final long FEW = 300;

    private IdleService() {}

    public static void main(String[] args) throws Exception {
      Path path = Path.of(args[0]);
      Path folder = path.getParent();
      try (ReloadingIndex live = ReloadingIndex.open(path)) {
        for (int i = 0; i < 1000; i++) {
          Files.move(Files.copy(path, folder.resolve("next")), path, ATOMIC_MOVE);
          if (!live.reload()) {
            throw new AssertionError("a new file was missed");
          }
        }
        // After a collection, a thread of the JVM unmaps whenever it next gets a processor.
        Jvm.awaitMappings(folder, FEW);
        System.out.println(Jvm.mappingsOf(folder));
      }
    }
  }

  private static boolean readsRightly(ReloadingIndex live, boolean pinning, AtomicBoolean done) {
    boolean right = true;
    for (long key = 0; !done.get(); key = (key + 77) % 6000) {
      if (pinning) {
        try (Pin<Index> pin = live.pin()) {
          right &= pin.index().keyAt(pin.index().size() - 1) == 2 * pin.index().rank(99_999) - 2;
        }
        LockSupport.parkNanos(1000);
      } else {
        right &= live.contains(key) == (key % 2 == 0);
      }
    }
    return right;
  }

  private boolean leadsIntoTheFolder(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).startsWith(folder.toRealPath());
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private void publishDamaged() throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    bytes[bytes.length - 1] ^= 1;
    publish(bytes);
  }

  private void publish(byte[] bytes) throws IOException {
    Files.move(Files.write(folder.resolve("next"), bytes), path, ATOMIC_MOVE);
  }
}
