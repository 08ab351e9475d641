package io.minwep.internal.search.integer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.minwep.KeptFiles;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.store.IndexFile;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A failure to specialise changes no answer, so only this test would notice it. */
@Tag("kernel")
@Isolated // The limit on copies is the whole JVM's.
@Timeout(60)
class SpecializerTest {
  private static final String OWN = "code of its own";

  private final MemoryScope scope = Platform.CURRENT.newScope();
  private final List<AdaptiveSearch> opened = new ArrayList<>();

  @AfterEach
  void close() {
    opened.forEach(AdaptiveSearch::close);
    scope.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u32-skewed",
        "u64-bare",
        "i64-spline",
        "u32-window",
        "i32-bitmap",
        "i64-hash",
        "i64-cuckoo-colliding"
      })
  void aHotFileGetsAClassInWhichItsPlanIsAConstant(String name) throws Exception {
    IntegerSearch search = awaitOwn(heat(open(name)));

    assertThat(search.getClass().isHidden()).isTrue();
    assertThat(field(search, "CONSTANT_PLAN")).isNotNull().isSameAs(field(search, "instancePlan"));
    assertThat(awaitOwn(heat(open(name))).getClass()).isNotEqualTo(search.getClass());
  }

  @Test
  void filesShareOneClassUntilTheyAreHot() throws Exception {
    AdaptiveSearch cold = open("i64");
    IntegerSearch search = cold.current(AdaptiveSearch.HOT_LOOKUPS - 1);

    assertThat(field(search, "CONSTANT_PLAN")).isNull();
    assertThat(cold.describeCode()).isNull();
    assertThat(open("u64").current(1).getClass()).isEqualTo(search.getClass());
  }

  @Test
  void theLookupThatProvesAFileHotDefinesNoClass() throws Exception {
    AdaptiveSearch search = open("i64");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    awaitOwn(heat(open("i64")));

    long before = threads.getCurrentThreadAllocatedBytes();
    heat(search);
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    assertThat(allocated).as("a thread, and no copy of a class file").isLessThan(4096);
    assertThat(awaitOwn(search).getClass().isHidden()).isTrue();
  }

  @Test
  void aFileOverTheLimitSaysSoAndGetsThePlaceOfOneThatCloses() throws Exception {
    AdaptiveSearch first = heat(open("i32-bitmap"));
    AdaptiveSearch last = first;
    while (!Specializer.isWaiting(last) && opened.size() <= Specializer.MAX_COPIES) {
      last = heat(open("i32-bitmap"));
    }

    assertThat(last.describeCode())
        .isEqualTo("shared code, as 128 other open files have their own");
    assertThat(last.contains(last.keyAt(7))).isTrue();
    first.close();
    assertThat(field(awaitOwn(last), "CONSTANT_PLAN")).isNotNull();
  }

  @Test
  void closedFilesDoNotCountTowardsTheLimit() throws Exception {
    for (int i = 0; i <= Specializer.MAX_COPIES; i++) {
      AdaptiveSearch search = heat(open("i32-bitmap"));
      assertThat(Specializer.isWaiting(search)).isFalse();
      search.close();
    }
  }

  /** A count that began too long ago is begun again. */
  private static AdaptiveSearch heat(AdaptiveSearch search) {
    for (int i = 0; i < 3; i++) {
      search.current(AdaptiveSearch.HOT_LOOKUPS);
    }
    return search;
  }

  private static IntegerSearch awaitOwn(AdaptiveSearch search) throws InterruptedException {
    while (!OWN.equals(search.describeCode())) {
      Thread.sleep(1);
    }
    return search.current(1);
  }

  private AdaptiveSearch open(String name) throws Exception {
    try (IndexFile file = new IndexFile(KeptFiles.FORMAT_1.resolve(name + ".mwep"))) {
      opened.add(new AdaptiveSearch(file.map(scope), file.header()));
      return opened.get(opened.size() - 1);
    }
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
