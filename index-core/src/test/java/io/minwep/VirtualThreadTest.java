package io.minwep;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** The tests are compiled for Java 17, so what Java 21 added is found by name. */
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadTest {
  /** The first threads fill the pools of scratch. */
  private static final int THREADS = 400;

  @Test
  void aNewVirtualThreadAllocatesNoScratch() throws Exception {
    long[] integers = Arrays.copyOf(Specimen.named("i64").integerKeys(), 64);
    byte[][] urls = Arrays.copyOf(Specimen.named("urls").byteKeys(), 64);
    ByteBuffer url = ByteBuffer.wrap(urls[9]);
    boolean[] found = new boolean[64];
    try (Index index = Index.open(Specimen.named("i64").path());
        BytesIndex bytes = BytesIndex.open(Specimen.named("urls").path())) {
      Runnable lookups =
          () -> {
            index.contains(integers, found);
            bytes.contains(urls, found);
            found[0] = bytes.contains(url) && bytes.floorIndex(urls[9]) == 9;
          };
      assertThat(medianAllocatedBy(lookups)).isZero();
      assertThat(found).containsOnly(true);
      assertThat(medianAllocatedBy(() -> urls[0] = bytes.keyAt(0))).isPositive();
    }
  }

  /** A virtual thread has no counter of its own, so this reads that of all threads. */
  private static long medianAllocatedBy(Runnable task) throws Exception {
    MethodHandle total =
        MethodHandles.lookup()
            .findVirtual(
                ThreadMXBean.class,
                "getTotalThreadAllocatedBytes",
                MethodType.methodType(long.class))
            .bindTo(ManagementFactory.getThreadMXBean());
    long[] allocated = new long[THREADS];
    for (int i = 0; i < THREADS; i++) {
      FutureTask<Long> measurement =
          new FutureTask<>(
              () -> {
                long before = read(total);
                task.run();
                return read(total) - before;
              });
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, measurement);
      allocated[i] = measurement.get();
    }
    Arrays.sort(allocated);
    return allocated[THREADS / 2];
  }

  private static long read(MethodHandle counter) {
    try {
      return (long) counter.invokeExact();
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
  }
}
