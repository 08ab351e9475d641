package io.minwep.builder.embedding;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.ReloadingIndex;
import io.minwep.builder.ShardFolders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Closing and reloading under readers, in a JVM that is as cold as every JVM once is. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClosingTest {
  /** These hold a JVM where closing an arena can miss a reader, as JDK-8364167 describes. */
  private static final List<String> COLD =
      List.of(
          "-XX:TieredStopAtLevel=3",
          "-XX:Tier3InvokeNotifyFreqLog=1",
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=exclude,jdk.internal.misc.ScopedMemoryAccess::*");

  @TempDir Path folder;

  static IntStream jvms() {
    return IntStream.range(0, Child.EXHAUSTIVE ? 10 : 1);
  }

  @ParameterizedTest
  @MethodSource("jvms")
  void everyReaderGetsRightAnswersAndThenIllegalState(int jvm) throws Exception {
    Path shards = Files.createDirectory(folder.resolve("shards"));
    ShardFolders.publish(
        shards, KeyType.I64, LongStream.range(0, 50_000).map(i -> 2 * i).toArray(), 3);

    Process child =
        Child.start(
            List.of(), COLD, Service.class, Evens.build(folder.resolve("even"), 50_000), shards);

    assertThat(child.inputReader().lines()).containsExactly("0 faults");
    assertThat(child.waitFor()).isZero();
  }

  static final class Service {
    private static final AtomicInteger FAULTS = new AtomicInteger();

    private static final List<BiPredicate<Index, Long>> CHECKS =
        List.of(
            (index, key) -> index.contains(key) == (key % 2 == 0),
            (index, key) -> index.rank(key) == (key + 1) / 2,
            (index, key) -> index.range(key & -2, key + 99).findFirst().orElseThrow() == (key & -2),
            (index, key) -> index.cursor().atMost(key).previous(),
            (index, key) -> Evens.answersRightly(index));

    private Service() {}

    public static void main(String[] args) throws Exception {
      for (int round = 0; round < (Child.EXHAUSTIVE ? 150 : 12); round++) {
        Path path = Path.of(args[round % 2]);
        IndexOptions options =
            IndexOptions.defaults()
                .withPlacement(round % 3 == 0 ? Placement.REPLICATED : Placement.MAPPED);
        if (round % 4 == 2) {
          reloadUnderReaders(path, options);
        } else {
          Index index = Index.open(path, options);
          underReaders((reader, key) -> CHECKS.get(reader % CHECKS.size()).test(index, key), index);
        }
      }
      System.out.println(FAULTS + " faults");
    }

    private static void reloadUnderReaders(Path path, IndexOptions options) throws Exception {
      ReloadingIndex live = ReloadingIndex.open(path, options);
      underReaders(
          (reader, key) -> live.contains(key) == (key % 2 == 0),
          () -> {
            Files.move(Files.copy(path, path.resolveSibling("next")), path, ATOMIC_MOVE);
            FAULTS.addAndGet(live.reload() ? 0 : 1);
            live.close();
          });
    }

    private static void underReaders(BiPredicate<Integer, Long> isRight, AutoCloseable closing)
        throws Exception {
      List<Thread> readers =
          IntStream.range(0, 6).mapToObj(i -> new Thread(() -> read(i, isRight))).toList();
      readers.forEach(Thread::start);
      Thread.sleep(2);
      closing.close();
      for (Thread reader : readers) {
        reader.join();
      }
    }

    private static void read(int reader, BiPredicate<Integer, Long> isRight) {
      try {
        for (long key = 0; isRight.test(reader, key); key = (key + 7919) % 99_000) {}
      } catch (Throwable e) {
        if (e instanceof IllegalStateException && e.getMessage().endsWith("the index is closed")) {
          return;
        }
        System.out.println(e);
      }
      FAULTS.incrementAndGet();
    }
  }
}
