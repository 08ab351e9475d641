package io.minwep.internal.search.integer;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.KeptFiles;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.store.IndexFile;
import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A failure to specialise changes no answer, so only this test would notice it. */
@Tag("kernel")
class SearchSpecializerTest {
  @Test
  void aLargeFileGetsClassesInWhichItsPlanIsAConstant() throws Exception {
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      IntegerSearch search = open("u32-skewed", scope);
      for (Object copy : List.of(search, field(search, "batches"))) {
        assertThat(copy.getClass().isHidden()).isTrue();
        assertThat(field(copy, "CONSTANT_PLAN")).isNotNull().isSameAs(field(copy, "instancePlan"));
      }
      assertThat(open("u32-skewed", scope).getClass()).isNotEqualTo(search.getClass());
    }
  }

  @Test
  void smallFilesShareOneClass() throws Exception {
    try (MemoryScope scope = Platform.CURRENT.newScope()) {
      IntegerSearch search = open("i64", scope);
      assertThat(field(search, "CONSTANT_PLAN")).isNull();
      assertThat(open("u64", scope).getClass()).isEqualTo(search.getClass());
    }
  }

  private static IntegerSearch open(String name, MemoryScope scope) throws Exception {
    try (IndexFile file = new IndexFile(KeptFiles.FORMAT_1.resolve(name + ".mwep"))) {
      return IntegerSearch.of(file.map(scope), file.header());
    }
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
