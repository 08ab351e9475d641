package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.minwep.builder.BuildOptions;
import io.minwep.builder.WriteMethod;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs only in the JVM that has no flags. */
class MissingFlagsTest {
  @TempDir Path folder;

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
