package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.minwep.Index;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.WriteMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs only in the JVM that has no flags. */
class MissingFlagsTest {
  @TempDir Path folder;

  static final class KernelPrinter {
    private KernelPrinter() {}

    public static void main(String[] args) throws IOException {
      try (Index index = Index.open(Path.of(args[0]))) {
        System.out.println(index.kernel());
      }
    }
  }

  @Test
  void theKernelWarnsOfAJvmThatStopsAtC1() throws Exception {
    Path path = Evens.build(folder.resolve("even"), 1);
    Process child =
        Child.start(List.of(), List.of("-XX:TieredStopAtLevel=1"), KernelPrinter.class, path);
    assertThat(child.inputReader().readLine()).contains("C2", "Arrays.binarySearch", "remove");
    assertThat(child.waitFor()).isZero();
    try (Index index = Index.open(path)) {
      assertThat(index.kernel().reason()).doesNotContain("C2");
    }
  }

  @Test
  void theMappedWriterNamesTheFlagsThatItNeeds() {
    BuildOptions mapped = BuildOptions.defaults().withWriteMethod(WriteMethod.MAPPED);
    assertThatIllegalStateException()
        .isThrownBy(() -> Evens.build(folder.resolve("even"), 1, mapped))
        .withMessageContainingAll(
            "--add-opens java.base/java.lang.reflect=ALL-UNNAMED",
            "--add-exports java.base/sun.nio.ch=ALL-UNNAMED");
    assertThat(folder).isEmptyDirectory();
  }
}
