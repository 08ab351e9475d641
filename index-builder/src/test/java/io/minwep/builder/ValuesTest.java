package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.ReloadingBytesIndex;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.RejectedKeyException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValuesTest {
  private static final int COUNT = 4000;

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  private Path path;

  @BeforeEach
  void nameTheIndex() {
    path = folder.resolve("values.mwep");
  }

  @Test
  void integersTakeAsFewBitsAsTellThemApart() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int bits = 0; bits <= 64; bits++) {
      long mask = bits == 0 ? 0 : -1L >>> -bits;
      long base = bits == 64 ? 0 : Long.MIN_VALUE + 77;
      assertThat(bytesFor(COUNT, i -> Value.of(base + (random.nextLong() & mask))))
          .isEqualTo(COUNT / 8L * (bits > 56 ? 64 : bits) + 32L);
    }
  }

  @Test
  void repeatedValuesAreStoredOnceOnlyWhereThatPays() throws IOException {
    assertThat(bytesFor(COUNT, i -> Value.of("a long name ".repeat(i % 4)))).isLessThan(1200);
    assertThat(bytesFor(COUNT, i -> Value.of(new byte[] {(byte) i, (byte) (i >> 8), 7})))
        .isEqualTo(3 * COUNT + 40L);
  }

  @Test
  void textIsStoredAsNumbersOnlyIfItComesBackTheSame() throws IOException {
    assertThat(bytesFor(COUNT, i -> Value.of("-" + (1_000_000 + i)))).isEqualTo(6032);
    for (String odd : List.of("007", "+7", "-0", "", "7 ", "\u0667", "9223372036854775808")) {
      assertThat(bytesFor(COUNT, i -> Value.of(i == 9 ? odd : "" + i))).isGreaterThan(3 * COUNT);
    }
  }

  @Test
  void valuesStayRightOnceTheDictionaryIsFull() throws IOException {
    assertThat(bytesFor(150, i -> Value.of("%03d".formatted(i % 2 * (i % 80)).repeat(300_000))))
        .isLessThan(100 * 900_000L);
  }

  @Test
  void equalKeysWithDifferentValuesNeedARule() throws IOException {
    assertThat(withTwins(Duplicates.FIRST)).containsExactly("x", "b");
    assertThat(withTwins(Duplicates.LAST)).containsExactly("x", "c");
    assertThat(withTwins(Duplicates.KEEP)).containsExactly("x", "x", "b", "a", "c");
    RejectedKeyException refusal =
        assertThrows(RejectedKeyException.class, () -> withTwins(Duplicates.COLLAPSE));
    assertThat(refusal.reason()).isEqualTo(Reason.CONFLICT);
    assertThat(refusal)
        .hasMessageContaining("key 3 has two values: 7 is 'b' and 'a' (the other is key 1)");
  }

  @Test
  void aMissingMistypedOrOverlongValueIsRefused() throws IOException {
    BuildOptions options = BuildOptions.defaults().withValueType(ValueType.BYTES);
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      assertThrows(RejectedKeyException.class, () -> builder.add(1));
      assertThrows(RejectedKeyException.class, () -> builder.add(1, Value.of("text")));
      assertThrows(RejectedKeyException.class, () -> builder.add(1, Value.of(new byte[1048577])));
      builder.add(1, Value.of(new byte[1048576]));
      assertThat(builder.size()).isOne();
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Value.of("\udc00"));
    try (Index set = Index.open(Keys.build(path, KeyType.I64, 1))) {
      assertThrows(UnsupportedOperationException.class, () -> set.get(2));
    }
  }

  @Test
  void aReloadKeepsTheTypeOfValue() throws IOException {
    buildOne(Value.of("old"));
    try (ReloadingBytesIndex live = ReloadingBytesIndex.open(path)) {
      buildOne(Value.of("12"));
      assertThat(live.reload()).isTrue();
      buildOne(Value.of(13));
      assertThatIOException()
          .isThrownBy(live::reload)
          .withMessageContaining("its values are integer, and were text");
      assertThat(live.get("key").map(Value::asLong)).contains(12L);
      assertThat(live.contains("other")).isFalse();
    }
  }

  private void buildOne(Value value) throws IOException {
    BuildOptions options = BuildOptions.defaults().withValueType(value.type());
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, options)) {
      builder.add("key", value);
      builder.finish();
    }
  }

  private List<String> withTwins(Duplicates rule) throws IOException {
    BuildOptions options =
        BuildOptions.defaults()
            .withValueType(ValueType.TEXT)
            .withSorting(true)
            .withDuplicates(rule);
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      for (String entry : List.of("7b", "1x", "7a", "1x", "7c")) {
        builder.add(entry.charAt(0) - '0', Value.of(entry.substring(1)));
      }
      builder.finish();
    }
    try (Index index = Index.open(path)) {
      return LongStream.range(0, index.size()).mapToObj(i -> index.valueAt(i).asText()).toList();
    }
  }

  /** Checks that every value comes back, and returns the length of their section, the last. */
  private long bytesFor(int count, IntFunction<Value> source) throws IOException {
    List<Value> values = IntStream.range(0, count).mapToObj(source).toList();
    BuildOptions options = BuildOptions.defaults().withValueType(values.get(0).type());
    long start = (Files.size(Keys.build(path, KeyType.I64, evens(count))) + 4095) & -4096;
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      for (int i = 0; i < count; i++) {
        builder.add(2L * i, values.get(i));
      }
      builder.finish();
    }
    try (Index index = Index.open(path)) {
      index.verify();
      for (int i = 0; i < count; i++) {
        assertEquals(Optional.of(values.get(i)), index.get(2L * i));
        assertEquals(Optional.empty(), index.get(2L * i + 1));
      }
    }
    return Files.size(path) - start;
  }

  private static long[] evens(int count) {
    return LongStream.range(0, count).map(i -> 2 * i).toArray();
  }
}
