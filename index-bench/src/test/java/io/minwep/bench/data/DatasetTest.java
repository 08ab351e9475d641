package io.minwep.bench.data;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DatasetTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void generatedKeysAscendAndHalfOfTheQueriesHit(Distribution distribution) throws IOException {
    for (int bits : new int[] {32, 64}) {
      Dataset dataset = Dataset.of(distribution, bits, 14);
      long[] keys = keys(dataset);
      assertThat(keys).isSorted().doesNotHaveDuplicates();
      try (Scratch scratch = new Scratch(folder, 0, false);
          MappedKeys file = dataset.writeIn(scratch).map()) {
        Queries queries = Queries.draw(file, 1000, 1);
        int hits = 0;
        for (int i = 0; i < 1000; i++) {
          int found = Arrays.binarySearch(keys, queries.keys[i]);
          assertThat(queries.present[i]).isEqualTo(found >= 0);
          assertThat(queries.ranks[i]).isEqualTo(found >= 0 ? found : ~found);
          hits += queries.present[i] ? 1 : 0;
        }
        assertThat(hits).isBetween(450, 550);
      }
    }
  }

  @Test
  void realKeysAreSortedAsUnsignedAndKeepTheirGaps() throws IOException {
    byte[] sosd = ByteBuffer.allocate(20).order(LITTLE_ENDIAN).putLong(3).putInt(-1).array();
    Path binary = Files.write(folder.resolve("ids_uint32"), sosd);
    Path text = Files.writeString(folder.resolve("ids.txt"), "4294967295\n0\n\n0\n");
    assertThat(keys(Dataset.read(binary))).containsExactly(Integer.MIN_VALUE, Integer.MAX_VALUE);
    assertThat(keys(Dataset.read(text))).containsExactly(Integer.MIN_VALUE, Integer.MAX_VALUE);
    Files.write(binary, Arrays.copyOf(sosd, 16));
    assertThatIOException().isThrownBy(() -> Dataset.read(binary)).withMessageContaining("count");
  }

  private static long[] keys(Dataset dataset) {
    return LongStream.generate(dataset.keys().get()).limit(dataset.size()).toArray();
  }
}
