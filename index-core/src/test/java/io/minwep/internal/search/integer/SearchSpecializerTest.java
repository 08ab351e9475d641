package io.minwep.internal.search.integer;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.KeptFiles;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.store.IndexFile;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A failure to specialise changes no answer, so only this test would notice it. */
@Tag("kernel")
class SearchSpecializerTest {
  @ParameterizedTest
  @ValueSource(strings = {"u32-skewed", "u64-bare", "i64-spline", "u32-window"})
  void aHotFileGetsClassesInWhichItsPlanIsAConstant(String name) throws Exception {
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      IntegerSearch search = heat(open(name, scope));
      for (Object copy : List.of(search, field(search, "batches"))) {
        assertThat(copy.getClass().isHidden()).isTrue();
        assertThat(field(copy, "CONSTANT_PLAN")).isNotNull().isSameAs(field(copy, "instancePlan"));
      }
      assertThat(heat(open(name, scope)).getClass()).isNotEqualTo(search.getClass());
    }
  }

  @Test
  void filesShareOneClassUntilTheyAreHot() throws Exception {
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      IntegerSearch search = open("i64", scope).current(AdaptiveSearch.HOT_LOOKUPS - 1);
      assertThat(field(search, "CONSTANT_PLAN")).isNull();
      assertThat(open("u64", scope).current(1).getClass()).isEqualTo(search.getClass());
    }
  }

  @Test
  void onlyABoundedNumberOfCopiesExistAtATime() throws Exception {
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      List<IntegerSearch> searches = new ArrayList<>();
      for (int i = 0; i <= SearchSpecializer.MAX_COPIES; i++) {
        searches.add(heat(open("i32-bitmap", scope)));
      }
      assertThat(searches.stream().filter(search -> field(search, "CONSTANT_PLAN") != null).count())
          .isBetween(1L, (long) SearchSpecializer.MAX_COPIES);
      assertThat(searches).allMatch(search -> search.contains(search.keyAt(7)));
    }
  }

  /** Lets the collector unload the copies, so that other tests can have their own. */
  @AfterEach
  void collect() {
    System.gc();
  }

  /** The first count may have begun too long ago, and the second has not. */
  private static IntegerSearch heat(AdaptiveSearch search) {
    search.current(AdaptiveSearch.HOT_LOOKUPS);
    search.current(AdaptiveSearch.HOT_LOOKUPS);
    return search.current(1);
  }

  private static AdaptiveSearch open(String name, MemoryScope scope) throws Exception {
    try (IndexFile file = new IndexFile(KeptFiles.FORMAT_1.resolve(name + ".mwep"))) {
      return (AdaptiveSearch) IntegerSearches.of(file.map(scope), file.header());
    }
  }

  private static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
