package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The Vector API loads hundreds of classes on first use. An open must do that, not a request. */
@Tag("kernel")
class FirstLookupTest {
  @Test
  void theFirstLookupLoadsFewClasses() throws Exception {
    Path index = Path.of("../index-core/src/test/resources/format-1/u32-window.mwep");
    Process child = Child.start(List.of(), List.of(), Service.class, index);
    assertThat(Long.parseLong(child.inputReader().readLine())).isLessThan(30);
    assertThat(child.waitFor()).isZero();
  }

  static final class Service {
    private Service() {}

    public static void main(String[] args) throws IOException {
      ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
      try (Index index = Index.open(Path.of(args[0]))) {
        long before = classes.getTotalLoadedClassCount();
        index.contains(9_000_000);
        System.out.println(classes.getTotalLoadedClassCount() - before);
      }
    }
  }
}
