package io.minwep.builder.embedding;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexFormatException;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.Jvm;
import io.minwep.builder.WriteMethod;
import io.minwep.builder.interop.ChronicleKeys;
import io.minwep.interop.AgronaIndexes;
import io.minwep.interop.ChronicleIndexes;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.MappedBytes;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("flags")
class InteropTest {
  @TempDir Path folder;

  @Test
  void anIndexOpensInEveryKindOfDirectBuffer() throws IOException {
    byte[] file = evens();
    int room = file.length + 20;
    ByteBuffer addressed = ByteBuffer.allocateDirect(room);
    try {
      for (UnsafeBuffer buffer :
          List.of(
              new UnsafeBuffer(new byte[room + 3], 3, room),
              new UnsafeBuffer(ByteBuffer.allocate(room + 8).position(5).slice(), 3, room),
              new UnsafeBuffer(ByteBuffer.allocateDirect(room + 3), 3, room),
              new UnsafeBuffer(new UnsafeBuffer(addressed).addressOffset(), room))) {
        buffer.putBytes(7, file);
        Index index = AgronaIndexes.open(buffer, 7, file.length);
        assertThat(Evens.answersRightly(index)).isTrue();
        index.verify();
        boolean inPlace = Jvm.NATIVE || buffer.byteArray() != null || buffer.byteBuffer() != null;
        assertThat(index.placement().value())
            .isEqualTo(inPlace ? Placement.MAPPED : Placement.COPIED);
        assertThat(index.placement().reason())
            .contains(inPlace ? "the caller's memory" : Jvm.WHY_NOT_NATIVE);
        index.close();
        assertThrows(IllegalStateException.class, () -> index.contains(2));
        assertThrows(
            IndexFormatException.class, () -> AgronaIndexes.open(buffer, 7, file.length + 1));
        assertThrows(
            IndexOutOfBoundsException.class, () -> AgronaIndexes.open(buffer, 21, file.length));
      }
    } finally {
      Reference.reachabilityFence(addressed);
    }
  }

  @Test
  void anIndexHoldsItsBytesStoreUntilItIsClosed() throws IOException {
    byte[] file = evens();
    for (Bytes<?> bytes :
        List.of(
            Bytes.allocateElasticDirect(),
            Bytes.allocateElasticOnHeap(),
            Bytes.elasticByteBuffer())) {
      bytes.writeInt(7).write(file);
      BytesStore<?, ?> store = bytes.bytesStore();
      int references = store.refCount();
      assertThrows(IndexFormatException.class, () -> ChronicleIndexes.open(bytes, 0, file.length));
      assertThat(store.refCount()).isEqualTo(references);
      try (Index index = ChronicleIndexes.open(bytes, 4, file.length)) {
        bytes.releaseLast();
        assertThat(store.refCount()).isPositive();
        assertThat(Evens.answersRightly(index)).isTrue();
      }
      assertThat(store.refCount()).isZero();
    }
  }

  @Test
  void anIndexOpensInWhicheverChunkOfAMappedBytesHoldsIt() throws IOException {
    byte[] file = evens();
    int chunk = 1 << 20;
    byte[] bundle = ByteBuffer.allocate(2 * chunk).put(0, file).put(chunk + 8, file).array();
    Path path = Files.write(folder.resolve("bundle"), bundle);
    MappedBytes bytes = MappedBytes.mappedBytes(path.toFile(), chunk, 0, true);
    try (Index second = ChronicleIndexes.open(bytes, chunk + 8, file.length);
        Index first = ChronicleIndexes.open(bytes, 0, file.length)) {
      assertThatIOException()
          .isThrownBy(() -> ChronicleIndexes.open(bytes, chunk - 8, file.length))
          .withMessageContaining("one piece");
      assertThrows(
          IndexOutOfBoundsException.class,
          () -> ChronicleIndexes.open(bytes, 2 * chunk - 8, file.length));
      bytes.close();
      BackgroundResourceReleaser.releasePendingResources();
      assertThat(Evens.answersRightly(first) && Evens.answersRightly(second)).isTrue();
    }
    BackgroundResourceReleaser.releasePendingResources();
    assertThat(Jvm.mappingsOf(path)).isZero();
  }

  @Test
  void anIndexOpensInAFreshSingleMapping() throws IOException {
    Path path = Evens.build(folder.resolve("even"), 5000);
    try (MappedBytes bytes = MappedBytes.singleMappedBytes(path.toFile(), Files.size(path), true)) {
      for (int i = 0; i < 2; i++) {
        try (Index index = ChronicleIndexes.open(bytes, 0, Files.size(path))) {
          assertThat(Evens.answersRightly(index)).isTrue();
        }
      }
    }
  }

  @Test
  void keysOfEitherWidthPassFromBuffersToTheBuilderAndToLookups() throws IOException {
    int count = 600;
    for (KeyType type : List.of(KeyType.I64, KeyType.I32, KeyType.U32)) {
      long first = type == KeyType.U32 ? Integer.MAX_VALUE - 99 : -100;
      ByteBuffer queries = ByteBuffer.allocate(1 + 8 * count).order(LITTLE_ENDIAN).position(1);
      Bytes<?> keys = Bytes.allocateElasticOnHeap();
      for (int i = 0; i < count; i++) {
        if (type == KeyType.I64) {
          keys.writeLong(first + 2L * i);
          queries.putLong(first + i);
        } else {
          keys.writeInt((int) (first + 2L * i));
          queries.putInt((int) (first + i));
        }
      }
      Path path = folder.resolve("keys");
      try (IndexBuilder builder =
          IndexBuilder.create(path, BuildOptions.defaults().withKeyType(type))) {
        assertThrows(
            IllegalArgumentException.class,
            () -> ChronicleKeys.addAll(builder, Bytes.wrapForRead(new byte[9])));
        ChronicleKeys.addAll(builder, keys);
        builder.finish();
      }
      boolean[][] found = new boolean[2][count];
      long[][] ranks = new long[2][count];
      try (Index index = Index.open(path)) {
        AgronaIndexes.contains(index, new UnsafeBuffer(queries), 1, count, found[0]);
        AgronaIndexes.rank(index, new UnsafeBuffer(queries), 1, count, ranks[0]);
        ChronicleIndexes.contains(index, BytesStore.wrap(queries.array()), 1, count, found[1]);
        ChronicleIndexes.rank(index, BytesStore.wrap(queries.array()), 1, count, ranks[1]);
      }
      for (int i = 0; i < count; i++) {
        assertThat(new boolean[] {found[0][i], found[1][i]}).containsOnly(i % 2 == 0);
        assertThat(new long[] {ranks[0][i], ranks[1][i]}).containsOnly((i + 1) / 2);
      }
    }
  }

  @Test
  void aByteKeyIsLookedUpWhereItLies() throws IOException {
    String word = "long".repeat(99);
    Path path = folder.resolve("words");
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path)) {
      builder.add("a");
      builder.add(word);
      builder.finish();
    }
    byte[] file = Files.readAllBytes(path);
    byte[] message = ("<" + word + ">").getBytes(UTF_8);
    UnsafeBuffer buffer = new UnsafeBuffer(message);
    BytesStore<?, ?> store = BytesStore.wrap(message);
    try (BytesIndex first = AgronaIndexes.openBytes(new UnsafeBuffer(file), 0, file.length);
        BytesIndex second = ChronicleIndexes.openBytes(BytesStore.wrap(file), 0, file.length)) {
      assertThat(AgronaIndexes.indexOf(first, buffer, 1, word.length())).isOne();
      assertThat(AgronaIndexes.contains(first, buffer, 1, 4)).isFalse();
      assertThat(AgronaIndexes.rank(first, buffer, 1, word.length() + 1)).isEqualTo(2);
      assertThat(ChronicleIndexes.indexOf(second, store, 1, word.length())).isOne();
      assertThat(ChronicleIndexes.contains(second, store, 1, 4)).isFalse();
      assertThat(ChronicleIndexes.rank(second, store, 1, word.length() + 1)).isEqualTo(2);
      assertThrows(
          IndexOutOfBoundsException.class, () -> AgronaIndexes.rank(first, buffer, 1, 999));
    }
  }

  /** The largest spans two of Chronicle's chunks, and one expected count is wrong. */
  @Test
  void theMappedWriterWritesTheSameBytes() throws IOException {
    for (long count : new long[] {0, 1000, 600_000, 8_500_000}) {
      BuildOptions options =
          BuildOptions.defaults().withExpectedKeys(count == 600_000 ? 9_000_000 : count);
      Path channel = Evens.build(folder.resolve("channel"), count, options);
      Path mapped =
          Evens.build(folder.resolve("mapped"), count, options.withWriteMethod(WriteMethod.MAPPED));
      assertThat(Files.mismatch(channel, mapped)).isEqualTo(-1);
      assertThat(Evens.filesIn(folder)).hasSize(2);
    }
    assertThat(Jvm.mappingsOf(folder)).isZero();
  }

  private byte[] evens() throws IOException {
    return Files.readAllBytes(Evens.build(folder.resolve("even"), 5000));
  }
}
