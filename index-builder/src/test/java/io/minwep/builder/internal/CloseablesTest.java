package io.minwep.builder.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CloseablesTest {
  @Test
  void closesEverythingAndThrowsTheFirstFailureWithTheRestSuppressed() {
    List<String> closed = new ArrayList<>();
    IOException first = new IOException("first");
    RuntimeException second = new IllegalStateException("second");
    Closeable[] resources = {
      null,
      () -> closed.add("before"),
      () -> {
        throw first;
      },
      null,
      () -> {
        throw second;
      },
      () -> closed.add("after")
    };
    assertThat(assertThrows(IOException.class, () -> Closeables.closeAll(resources)))
        .isSameAs(first);
    assertThat(first.getSuppressed()).containsExactly(second);
    assertThat(closed).containsExactly("before", "after");
  }
}
