package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class InMemoryTest {
  @Test
  void keysComeInAnyOrder() {
    assertThat(IndexBuilder.inMemory(30, 10, 20, 10).keys()).containsExactly(10L, 20L, 30L);
    assertThat(IndexBuilder.inMemory().size()).isZero();
    assertThat(BytesIndexBuilder.inMemory("dog", "cat").withPrefix(""))
        .containsExactly("cat", "dog");
  }

  @Test
  void theOptionsApply() {
    BuildOptions options = BuildOptions.defaults().withValueType(ValueType.TEXT).withRanges(true);
    Index teens = IndexBuilder.inMemory(options, it -> it.addRange(13, 19, Value.of("teen")));
    assertThat(teens.get(15)).contains(Value.of("teen"));
    BytesIndex networks =
        BytesIndexBuilder.inMemory(
            options.withKeyType(KeyType.IP), it -> it.addNetwork("10.0.0.0/8", Value.of("lan")));
    assertThat(networks.get("10.1.2.3")).contains(Value.of("lan"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexBuilder.inMemory(options.withKeyType(KeyType.IP), it -> {}))
        .withMessageContaining("need BytesIndexBuilder");
  }

  /** Both texts start with the path of the temporary file. */
  @Test
  void noFileIsLeftAfterSuccessOrFailure() {
    String failure =
        assertThrows(RejectedKeyException.class, () -> BytesIndexBuilder.inMemory("\ud83d"))
            .getMessage();
    for (String text : List.of(failure, IndexBuilder.inMemory(1).toString())) {
      Path folder = Path.of(text.substring(0, text.indexOf("in-memory.mwep")));
      assertThat(folder).doesNotExist();
      assertThat(folder.getParent()).isDirectory();
    }
  }
}
