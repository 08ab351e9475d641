package io.minwep.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SourceTest {
  private static final int JAVA_8 = 52;

  @Test
  void theClassThatEveryQueryLoadsIsCompiledForJava8() throws IOException {
    try (DataInputStream in =
        new DataInputStream(Source.class.getResourceAsStream("Source.class"))) {
      // The magic number and the minor version come first.
      in.skipNBytes(6);
      assertThat(in.readUnsignedShort()).isEqualTo(JAVA_8);
    }
  }
}
