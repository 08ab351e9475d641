package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class InterruptTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void interruptsFailAtMostTheOpenThatTheyHit(boolean virtual) throws Exception {
    Path path = Evens.build(folder.resolve("even"), 100_000);
    assumeTrue(!virtual || Runtime.version().feature() >= 21);
    try (Index shared = Index.open(path)) {
      AtomicBoolean right = new AtomicBoolean(true);
      List<FutureTask<Boolean>> tasks = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        Placement placement = List.of(Placement.values()).get(i % Placement.values().length);
        tasks.add(new FutureTask<>(() -> opensAndReads(path, placement, shared)));
        Thread victim = start(tasks.get(i), virtual);
        for (int interrupts = i % 4; interrupts > 0 && victim.isAlive(); interrupts--) {
          victim.interrupt();
          right.compareAndSet(true, Evens.answersRightly(shared));
        }
        victim.join();
      }
      for (FutureTask<Boolean> task : tasks) {
        assertThat(task.get()).isTrue();
      }
      assertThat(right).isTrue();
      shared.verify();
    }
  }

  private static Thread start(Runnable task, boolean virtual) throws ReflectiveOperationException {
    if (virtual) {
      return (Thread)
          Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    }
    Thread thread = new Thread(task);
    thread.start();
    return thread;
  }

  private static boolean opensAndReads(Path path, Placement placement, Index shared)
      throws IOException {
    boolean right;
    try (Index own = Index.open(path, IndexOptions.defaults().withPlacement(placement))) {
      right = Evens.answersRightly(own);
    } catch (ClosedByInterruptException e) {
      right = Thread.currentThread().isInterrupted();
    }
    Thread.currentThread().interrupt();
    shared.verify();
    return right && Evens.answersRightly(shared) && Thread.interrupted();
  }
}
