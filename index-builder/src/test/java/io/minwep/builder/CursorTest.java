package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.BytesIndexCursor;
import io.minwep.Index;
import io.minwep.IndexCursor;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.ShardNotOpenException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CursorTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @TempDir(factory = MemoryFolder.class)
  Path folder;

  /** The sizes cover one bottom subtree, a complete tree, and bottoms on both sides of the top. */
  @ParameterizedTest
  @EnumSource(Profile.class)
  void integersMatchASortedList(Profile profile) throws IOException {
    for (int size : new int[] {0, 1, 2, 17, 255, 511, 700, 5000}) {
      KeyType type = anyOf(List.of(KeyType.I64, KeyType.U64, KeyType.I32, KeyType.U32));
      long[] keys = Keys.of(type, anyOf(List.of(Keys.Shape.values())), size, size);
      checkIntegers(Keys.build(folder.resolve("index"), type, profile, keys), keys, keys);
    }
  }

  @ParameterizedTest
  @EnumSource(ByteKeySets.class)
  void byteKeysMatchASortedList(ByteKeySets set) throws IOException {
    List<Profile> profiles = Arrays.asList(Profile.values());
    Collections.rotate(profiles, set.name().length());
    Iterator<Integer> sizes = List.of(0, 1, 64, 300, 1100).iterator();
    for (Profile profile : profiles) {
      List<byte[]> keys = set.draw(sizes.next(), 1);
      checkBytes(ByteKeySets.build(folder.resolve("index"), profile, keys), keys, keys, set::next);
    }
  }

  @Test
  void theLongestKeysAreDecoded() throws IOException {
    List<byte[]> keys = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      keys.add(new byte[65_536 - i % 2]);
      keys.get(i)[0] = (byte) (i / 3);
      keys.get(i)[65_534] = (byte) i;
    }
    checkBytes(ByteKeySets.build(folder.resolve("index"), keys), keys, keys, it -> new byte[1]);
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void rangesHaveTheirEnds(Profile profile) throws IOException {
    BuildOptions options = BuildOptions.defaults().withProfile(profile).withRanges(true);
    long[] starts = LongStream.range(0, 300).map(i -> 10 * i).toArray();
    long[] ends = LongStream.range(0, 300).map(i -> 10 * i + i % 7).toArray();
    Path path = folder.resolve("index");
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      for (int i = 0; i < starts.length; i++) {
        builder.addRange(starts[i], ends[i]);
      }
      builder.finish();
    }
    checkIntegers(path, starts, ends);

    List<byte[]> firsts = Arrays.stream(starts).mapToObj(it -> address(it / 10, 0)).toList();
    List<byte[]> lasts = Arrays.stream(ends).mapToObj(it -> address(it / 10, it % 10)).toList();
    for (KeyType type : List.of(KeyType.IP, KeyType.HEX)) {
      try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, options.withKeyType(type))) {
        for (int i = 0; i < starts.length; i++) {
          builder.addRange(firsts.get(i), lasts.get(i));
        }
        builder.finish();
      }
      checkBytes(path, firsts, lasts, it -> address(it.nextInt(300), 1));
    }
  }

  @Test
  void aCursorRunsThroughShards() throws Exception {
    long[] integers = Keys.of(KeyType.U32, Keys.Shape.CLUSTERED, 900, 1);
    ShardFolders.publish(folder, KeyType.U32, integers, 7);
    checkIntegers(folder, integers, integers);
    List<byte[]> paths = ByteKeySets.PATHS.draw(500, 1);
    ShardFolders.publish(folder, KeyType.HEX, paths, 7);
    checkBytes(folder, paths, paths, ByteKeySets.PATHS::next);
  }

  @Test
  void aCursorFailsOnlyWhereItEntersAShardThatIsNotOpen() throws Exception {
    ShardFolders.publish(folder, KeyType.I64, LongStream.range(0, 30).toArray(), 3);
    try (Index index = Index.open(folder, IndexOptions.defaults().withShards(Set.of(1)))) {
      IndexCursor cursor = index.cursor().atLeast(10);
      for (long key = 10; key < 20; key++) {
        assertThat(cursor.next() ? cursor.longValue() : -1).isEqualTo(key);
      }
      assertThat(cursor.next() ? cursor.key() : -1).as("from the manifest").isEqualTo(20);
      assertThrows(ShardNotOpenException.class, cursor::next);
      assertThrows(ShardNotOpenException.class, cursor::next);
      assertThrows(NoSuchElementException.class, cursor::key);
      assertThat(cursor.lessThan(20).keys()).hasSize(10);
    }
  }

  @Test
  void aPrefixAndBoundsIntersectInEitherOrderAndEachReplacesOnlyItsOwnKind() {
    try (BytesIndex index = BytesIndexBuilder.inMemory("a", "ba", "bb", "bc", "c", "ca")) {
      assertThat(texts(index.cursor().withPrefix("b").greaterThan("ba"))).isEqualTo("bb bc");
      assertThat(texts(index.cursor().greaterThan("ba").withPrefix("b"))).isEqualTo("bb bc");
      assertThat(texts(index.cursor().withPrefix("b").atLeast("a").atMost("z")))
          .isEqualTo("ba bb bc");
      assertThat(texts(index.cursor().lessThan("bc").withPrefix("b"))).isEqualTo("ba bb");
      assertThat(index.cursor().withPrefix("b").atLeast("c").count()).isZero();
      assertThat(texts(index.cursor().withPrefix("b").withPrefix("c"))).isEqualTo("c ca");
      assertThat(texts(index.cursor().atLeast("bc").withPrefix("b").atLeast("bb")))
          .isEqualTo("bb bc");
      assertThat(texts(index.cursor().atMost("c").withPrefix("b").withPrefix("c"))).isEqualTo("c");
    }
  }

  @Test
  void textBoundsAndPrefixesSelectKeys() throws IOException {
    List<byte[]> keys =
        Stream.of("ca", "cb", "cb00", "cc", "d0").map(HexFormat.of()::parseHex).toList();
    try (BytesIndex index = BytesIndex.open(ByteKeySets.build(folder.resolve("index"), keys))) {
      assertThat(texts(index.cursor().atLeast("cb").atMost("cc"))).isEqualTo("cb cb00 cc");
      assertThat(texts(index.cursor().greaterThan("cb").lessThan("d0"))).isEqualTo("cb00 cc");
      assertThat(texts(index.cursor().withPrefix("c"))).isEqualTo("ca cb cb00 cc");
      assertThat(texts(index.cursor().withPrefix(keys.get(1)))).isEqualTo("cb cb00");
      BytesIndexCursor cursor = index.cursor();
      assertThat(cursor.seek("cb00")).isTrue();
      byte[] room = {7, 7};
      assertThat(cursor.copyKey(room, 1)).isEqualTo(2);
      assertThat(room).as("it did not fit").containsExactly(7, 7);
      assertThrows(IndexOutOfBoundsException.class, () -> cursor.copyKey(room, 3));
    }
  }

  @Test
  void aCursorAndAStreamFailOnceTheIndexIsClosed() throws IOException {
    long[] keys = LongStream.range(0, 2000).toArray();
    Index index = Index.open(Keys.build(folder.resolve("index"), KeyType.I64, keys));
    IndexCursor cursor = index.cursor();
    PrimitiveIterator.OfLong stream = index.keys().iterator();
    assertThat(cursor.next()).isTrue();
    assertThat(stream.nextLong()).isZero();
    index.close();
    assertThrows(IllegalStateException.class, stream::nextLong);
    assertThrows(IllegalStateException.class, index::cursor);
    assertThatIllegalStateException()
        .isThrownBy(() -> IntStream.range(0, 1000).forEach(step -> cursor.next()))
        .withMessageEndingWith("the index is closed");
  }

  private void checkIntegers(Path path, long[] keys, long[] ends) throws IOException {
    try (Index index = Index.open(path)) {
      long[] edges = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE};
      new CursorModel<>(
              Arrays.stream(keys).boxed().toList(),
              index.keyType() == KeyType.U64 ? Long::compareUnsigned : Long::compare,
              new Integers(index.cursor(), keys, ends))
          .check(
              random,
              () ->
                  keys.length == 0 || random.nextInt(4) == 0
                      ? edges[random.nextInt(edges.length)]
                      : keys[random.nextInt(keys.length)] + random.nextInt(-1, 2));
    }
  }

  private void checkBytes(
      Path path, List<byte[]> keys, List<byte[]> ends, Function<SplittableRandom, byte[]> other)
      throws IOException {
    try (BytesIndex index = BytesIndex.open(path)) {
      new CursorModel<>(keys, Arrays::compareUnsigned, new Bytes(index.cursor(), keys, ends))
          .check(
              random,
              () ->
                  keys.isEmpty() || random.nextBoolean()
                      ? other.apply(random)
                      : keys.get(random.nextInt(keys.size())));
    }
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String texts(BytesIndexCursor cursor) {
    StringJoiner texts = new StringJoiner(" ");
    while (cursor.next()) {
      texts.add(cursor.keyText());
    }
    return texts.toString();
  }

  /** The first hundred networks are IPv4. */
  private static byte[] address(long network, long host) {
    return network < 100
        ? ByteBuffer.allocate(16).putLong(8, 0xffffL << 32 | network << 8 | host).array()
        : ByteBuffer.allocate(16).putLong(0x2001L << 48 | network).putLong(host).array();
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Integers(IndexCursor cursor, long[] starts, long[] ends)
      implements CursorModel.Keyed<Long> {
    @Override
    public void bound(boolean upper, boolean inclusive, Long key) {
      List<Function<Long, ?>> bounds =
          List.of(cursor::greaterThan, cursor::atLeast, cursor::lessThan, cursor::atMost);
      assertEquals(cursor, bounds.get((upper ? 2 : 0) + (inclusive ? 1 : 0)).apply(key));
    }

    @Override
    public boolean seek(Long key) {
      return cursor.seek(key);
    }

    @Override
    public void assertAt(int rank) {
      assertEquals(starts[rank], cursor.key());
      assertEquals(ends[rank], cursor.end());
    }

    @Override
    public List<Long> keys(boolean parallel) {
      return (parallel ? cursor.keys().parallel() : cursor.keys()).boxed().toList();
    }
  }

  private record Bytes(BytesIndexCursor cursor, List<byte[]> starts, List<byte[]> ends)
      implements CursorModel.Keyed<byte[]> {
    @Override
    public void bound(boolean upper, boolean inclusive, byte[] key) {
      List<Function<byte[], ?>> bounds =
          List.of(cursor::greaterThan, cursor::atLeast, cursor::lessThan, cursor::atMost);
      assertEquals(cursor, bounds.get((upper ? 2 : 0) + (inclusive ? 1 : 0)).apply(key));
    }

    @Override
    public boolean seek(byte[] key) {
      return cursor.seek(key);
    }

    @Override
    public void assertAt(int rank) {
      assertArrayEquals(starts.get(rank), cursor.key());
      assertArrayEquals(ends.get(rank), cursor.end());
      assertCopies(starts.get(rank), cursor::copyKey);
      assertCopies(ends.get(rank), cursor::copyEnd);
    }

    @Override
    public List<byte[]> keys(boolean parallel) {
      return (parallel ? cursor.keys().parallel() : cursor.keys()).toList();
    }

    private static void assertCopies(byte[] expected, BiFunction<byte[], Integer, Integer> copy) {
      byte[] room = new byte[1 + expected.length];
      assertEquals(expected.length, copy.apply(room, 1));
      assertArrayEquals(expected, Arrays.copyOfRange(room, 1, room.length));
    }
  }
}
