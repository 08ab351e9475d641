package io.minwep.builder;

import static io.minwep.builder.ShardFolders.publish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Pin;
import io.minwep.Placement;
import io.minwep.PlacementException;
import io.minwep.ReloadingIndex;
import io.minwep.ShardNotOpenException;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import io.minwep.internal.memory.FreeMemory;
import io.minwep.internal.store.ShardFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder of shards answers as one file would. */
class ShardsTest {
  @TempDir(factory = MemoryFolder.class)
  Path folder;

  @ParameterizedTest
  @EnumSource(names = {"I64", "U64", "I32", "U32"})
  void integersAgreeWithASortedArray(KeyType type) throws Exception {
    KeyEncoding encoding = KeyEncoding.of(type);
    SplittableRandom random = new SplittableRandom(8);
    for (int shards : new int[] {0, 1, 2, 7}) {
      long[] keys =
          random
              .longs(shards * 150L)
              .map(key -> encoding.bytes() == 8 ? key : (int) key)
              .flatMap(key -> key % 5 == 0 ? LongStream.of(key, key) : LongStream.of(key))
              .sorted()
              .map(encoding::decode)
              .toArray();
      publish(folder, type, Arrays.stream(keys).mapToObj(encoding::toBytes).toList(), shards);
      try (Index index = Index.open(folder)) {
        assertThat(index.shardCount()).isEqualTo(shards);
        new Oracle(type, keys).check(index);
        index.verify();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AWKWARD", "HASHES", "PATHS"})
  void byteKeysAndValuesAgreeWithOneFile(ByteKeySets set) throws Exception {
    List<byte[]> keys = set.draw(900, 3);
    publish(folder, KeyType.HEX, keys, 6);
    try (BytesIndex sharded = BytesIndex.open(folder);
        BytesIndex whole = BytesIndex.open(ByteKeySets.build(folder.resolve("whole.mwep"), keys))) {
      assertThat(sharded.keys()).containsExactlyElementsOf(keys);
      byte[][] queries =
          Stream.concat(keys.stream(), set.draw(900, 4).stream()).toArray(byte[][]::new);
      long[] ranks = new long[queries.length];
      sharded.rank(queries, ranks);
      boolean[] found = new boolean[queries.length];
      sharded.contains(queries, found);
      for (int i = 0; i < queries.length; i++) {
        byte[] key = queries[i];
        assertThat(ranks[i]).isEqualTo(sharded.rank(key)).isEqualTo(whole.rank(key));
        assertThat(found[i]).isEqualTo(whole.contains(key));
        assertThat(sharded.floorIndex(key)).isEqualTo(whole.floorIndex(key));
        assertThat(sharded.get(key).map(Value::asLong).orElse(-1L)).isEqualTo(whole.indexOf(key));
      }
    }
  }

  @Test
  void aHostServesItsOwnShardsAndNeverCallsAnotherKeyAbsent() throws Exception {
    publishTens(30);
    Files.delete(shard(0));
    Files.delete(shard(2));
    try (Index index = Index.open(folder, IndexOptions.defaults().withShards(Set.of(1)))) {
      assertThat(index.size()).isEqualTo(30);
      assertThat(index.contains(199)).isFalse();
      assertThat(index.get(150)).contains(Value.of(15));
      assertThat(index.range(100, 200)).hasSize(10);
      assertThat(index.floorIndex(199)).isEqualTo(19);
      index.verify();
      for (long key : new long[] {Long.MIN_VALUE, 95, 205, Long.MAX_VALUE}) {
        assertThatExceptionOfType(ShardNotOpenException.class)
            .isThrownBy(() -> index.contains(key))
            .matches(e -> e.shard() == index.shardOf(key) && e.shard() == (key < 100 ? 0 : 2));
      }
    }
    assertThatIOException()
        .isThrownBy(() -> Index.open(folder, IndexOptions.defaults().withShards(Set.of(3))))
        .withMessageContaining("it has 3 shards, numbered from 0, and no shard 3");
  }

  @Test
  void bothKindsOfIndexKnowTheLeastKeyOfAShardThatIsNotOpen() throws Exception {
    Path numbers = Files.createDirectory(folder.resolve("numbers"));
    Path strings = Files.createDirectory(folder.resolve("strings"));
    ShardFolders.publish(numbers, KeyType.I64, LongStream.range(0, 30).toArray(), 3);
    ShardFolders.publish(
        strings,
        KeyType.HEX,
        LongStream.range(0, 30).mapToObj(i -> new byte[] {(byte) i}).toList(),
        3);
    IndexOptions middle = IndexOptions.defaults().withShards(Set.of(1));

    try (Index integers = Index.open(numbers, middle);
        BytesIndex bytes = BytesIndex.open(strings, middle)) {
      for (int least : new int[] {0, 20}) {
        byte[] key = {(byte) least};
        long[][] batches = new long[4][1];
        boolean[][] found = new boolean[2][1];
        integers.rank(new long[] {least}, batches[0]);
        integers.indexOf(new long[] {least}, batches[1]);
        integers.contains(new long[] {least}, found[0]);
        bytes.rank(new byte[][] {key}, batches[2]);
        bytes.indexOf(new byte[][] {key}, batches[3]);
        bytes.contains(new byte[][] {key}, found[1]);

        assertThat(Stream.of(batches).map(ranks -> ranks[0])).containsOnly((long) least);
        assertThat(
                List.of(
                    integers.rank(least),
                    integers.indexOf(least),
                    bytes.rank(key),
                    bytes.indexOf(key)))
            .containsOnly((long) least);
        assertThat(List.of(integers.contains(least), bytes.contains(key), found[0][0], found[1][0]))
            .containsOnly(true);
        List<ThrowingCallable> needTheShard =
            List.of(
                () -> integers.get(least),
                () -> bytes.get(key),
                () -> integers.contains(least + 1),
                () -> bytes.contains(new byte[] {(byte) (least + 1)}));
        needTheShard.forEach(assertThatExceptionOfType(ShardNotOpenException.class)::isThrownBy);
      }
    }
  }

  @Test
  void aMissingSwappedOrDamagedShardIsNamed() throws Exception {
    publishTens(30);
    Path shard = shard(1);
    byte[] bytes = Files.readAllBytes(shard);

    Files.delete(shard);
    assertRefused(shard, "shard 1 of the manifest is missing");
    Files.copy(shard(2), shard);
    assertRefused(shard, "swapped or replaced");
    Files.write(shard, Arrays.copyOf(bytes, bytes.length - 1));
    assertRefused(shard, "truncated");
    bytes[Header.PAGE + 9]++;
    Files.write(shard, bytes);
    assertRefused(shard, "damaged");
  }

  @Test
  void anyChangeToTheManifestIsFound() throws Exception {
    publishTens(30);
    Path manifest = ShardFolder.manifestIn(folder);
    byte[] bytes = Files.readAllBytes(manifest);
    for (int at = 0; at < bytes.length; at++) {
      byte[] changed = bytes.clone();
      changed[at] ^= 1;
      Files.write(manifest, changed);
      assertRefused(manifest, "damaged");
      Files.write(manifest, Arrays.copyOf(bytes, at));
      assertRefused(manifest, "damaged");
    }
    Files.delete(manifest);
    assertRefused(folder, "no manifest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a.mwep", "/a.mwep", "a/../../b.mwep"})
  void aShardCannotLieOutsideTheFolder(String file) throws Exception {
    Shard stray = new Shard(file, 1, 4096, 0, new byte[8], new byte[8]);
    Path manifest = folder.resolve(Manifest.nameAfter(List.of(), 0));
    Files.write(
        manifest, new Manifest(KeyEncoding.I64, ValueType.NONE, Map.of(), List.of(stray)).encode());
    assertRefused(manifest, "malformed");
  }

  /**
   * The manifest claims that each shard takes most of the free memory, which no test could fill.
   */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theOpenShardsMustFitInMemoryTogether() throws Exception {
    publishTens(30);
    Path path = ShardFolder.manifestIn(folder);
    long bytes = FreeMemory.bytes() * 6 / 10;
    List<Shard> large =
        Manifest.decode(Files.readAllBytes(path)).shards().stream()
            .map(
                it ->
                    new Shard(
                        it.file(), it.keys(), bytes, it.checksum(), it.least(), it.greatest()))
            .toList();
    Files.write(path, new Manifest(KeyEncoding.I64, ValueType.INTEGER, Map.of(), large).encode());

    IndexOptions preloaded = IndexOptions.defaults().withPlacement(Placement.PRELOADED);
    try (Index all = Index.open(folder, preloaded);
        Index one = Index.open(folder, preloaded.withShards(Set.of(1)))) {
      assertThat(all.placement().toString()).startsWith("MAPPED: it needs");
      assertThat(one.placement().value()).isEqualTo(Placement.PRELOADED);
    }
    for (IndexOptions options :
        List.of(preloaded.withPlacementRequired(true), preloaded.withPlacement(Placement.COPIED))) {
      assertThatExceptionOfType(PlacementException.class)
          .isThrownBy(() -> Index.open(folder, options))
          .withMessageStartingWith(folder + ": ");
    }
  }

  @Test
  void aNewerManifestIsReloadedAndTheOldShardsAreClosed() throws Exception {
    publishTens(30);
    try (ReloadingIndex reloading = ReloadingIndex.open(folder)) {
      Index old;
      try (Pin<Index> pin = reloading.pin()) {
        old = pin.index();
        publishTens(60);
        reloading.reload();
        assertThat(old.contains(400)).isFalse();
      }
      assertThat(reloading.contains(400)).isTrue();
      assertThatIllegalStateException().isThrownBy(() -> old.contains(10));
      assertThatIllegalStateException().isThrownBy(() -> old.keyAt(0));
    }
  }

  private void publishTens(int count) throws Exception {
    publish(
        folder,
        KeyType.I64,
        LongStream.range(0, count).mapToObj(i -> KeyEncoding.I64.toBytes(i * 10)).toList(),
        3);
  }

  private Path shard(int number) throws Exception {
    byte[] manifest = Files.readAllBytes(ShardFolder.manifestIn(folder));
    return folder.resolve(Manifest.decode(manifest).shards().get(number).file());
  }

  private void assertRefused(Path culprit, String cause) {
    assertThatIOException()
        .isThrownBy(() -> Index.open(folder, IndexOptions.defaults().withVerification(true)))
        .withMessageStartingWith(culprit + ": ")
        .withMessageContaining(cause);
  }
}
