package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.ReloadingBytesIndex;
import io.minwep.ReloadingIndex;
import io.minwep.Value;
import io.minwep.ValueType;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lookups that are shorthand for others, on an index and on a reloading handle. */
class LookupFormsTest {
  private static final BuildOptions NUMBERED =
      BuildOptions.defaults().withValueType(ValueType.INTEGER);

  @TempDir Path folder;

  @Test
  void anIntegerValueHasADefault() throws IOException {
    try (Index index = Index.open(networks(KeyType.IPV4));
        BytesIndex wide = BytesIndex.open(networks(KeyType.IP));
        Index bare = Index.open(Keys.build(folder.resolve("bare"), KeyType.I64, 1))) {
      assertThat(index.getLong(0xc8000007L, -1)).isEqualTo(200);
      assertThat(index.getLong(0xc9000007L, -1)).isEqualTo(-1);
      assertThat(wide.getLong("200.0.0.7", -1)).isEqualTo(200);
      assertThat(wide.getLong(new byte[] {10, 0, 0, 7}, -1)).isEqualTo(10);
      assertThat(wide.getLong(ByteBuffer.allocate(16), -2)).isEqualTo(-2);
      assertThat(wide.getLong(address(11), -3)).isEqualTo(-3);
      assertThrows(UnsupportedOperationException.class, () -> bare.getLong(2, -1));
    }
  }

  @Test
  void batchesFindRangesAndRunThroughShards() throws Exception {
    long[] ranks = {7, 7, 7, 7};
    try (Index index = Index.open(networks(KeyType.IPV4));
        BytesIndex wide = BytesIndex.open(networks(KeyType.IP))) {
      index.indexOf(new long[] {0, 0xc8000007L, 5, 0}, ranks, 1, 3);
      assertThat(ranks).containsExactly(7, 1, -1, 7);
      wide.indexOf(new byte[][] {{}, {1, 0, 0, 0}, {10, 0, 0, 9}, {}}, ranks, 1, 3);
      assertThat(ranks).containsExactly(7, -1, 0, 7);
    }
    List<byte[]> keys = IntStream.range(0, 50).mapToObj(i -> new byte[] {(byte) (2 * i)}).toList();
    ShardFolders.publish(folder, KeyType.HEX, keys, 3);
    try (BytesIndex index = BytesIndex.open(folder)) {
      long[] found = new long[100];
      index.indexOf(
          IntStream.range(0, 100).mapToObj(i -> new byte[] {(byte) i}).toArray(byte[][]::new),
          found);
      assertThat(found)
          .isEqualTo(LongStream.range(0, 100).map(i -> i % 2 == 0 ? i / 2 : -1).toArray());
      assertThat(index.floorKey("1f")).contains("1e");
      assertThat(index.ceilingKey("1f")).contains("20");
      assertThat(index.ceilingKey("63")).isEmpty();
    }
  }

  @Test
  void anIndexOfIpv4TakesAddresses() throws IOException {
    byte[] mapped = ByteBuffer.allocate(16).putLong(8, 0xffff_c800_0007L).array();
    byte[] compatible = ByteBuffer.allocate(16).putLong(8, 0xc800_0007L).array();
    try (Index index = Index.open(networks(KeyType.IPV4));
        Index numbers = Index.open(Keys.build(folder.resolve("numbers"), KeyType.I64, 1))) {
      assertThat(index.indexOf(address(200))).isEqualTo(1);
      assertThat(index.get(address(10))).contains(Value.of(10));
      assertThat(index.getLong(Inet6Address.getByAddress(null, mapped, 0), -1)).isEqualTo(200);
      assertThat(index.contains(InetAddress.getByAddress(compatible))).isFalse();
      assertThat(index.contains(address(201))).isFalse();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> numbers.contains(address(10)))
          .withMessageContaining("numbers: its keys are i64");
    }
  }

  @Test
  void aMalformedKeyOrPrefixIsQuoted() throws IOException {
    try (BytesIndex index = BytesIndex.open(networks(KeyType.IP))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> index.contains("10.0.0.1\n"))
          .withMessageContaining("ip: '10.0.0.1\\u000a' is malformed; an ip key is");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> index.withPrefix("10.0.0.0/33"))
          .withMessageContaining("ip: '10.0.0.0/33' is malformed; a network is");
    }
  }

  @Test
  void aReloadingIndexAnswersFromTheNewVersion() throws IOException {
    try (ReloadingIndex live = ReloadingIndex.open(empty(KeyType.IPV4))) {
      assertThat(live.metadata()).containsEntry("state", "empty");
      assertThat(live.getLong(0x0a000007L, -1)).isEqualTo(-1);
      networks(KeyType.IPV4);
      assertThat(live.reload()).isTrue();
      assertThat(live.metadata()).isEmpty();
      assertThat(live.contains(address(200))).isTrue();
      assertThat(live.get(address(200))).contains(Value.of(200));
      assertThat(live.getLong(0x0a000007L, -1)).isEqualTo(10);
      assertThat(live.getLong(address(11), -2)).isEqualTo(-2);
      assertThat(live.floorKey(0x0b000000L)).hasValue(0x0a000000L);
      assertThat(live.ceilingKey(0x0b000000L)).hasValue(0xc8000000L);
    }
  }

  @Test
  void aReloadingBytesIndexAnswersFromTheNewVersion() throws IOException {
    try (ReloadingBytesIndex live = ReloadingBytesIndex.open(empty(KeyType.IP))) {
      byte[] between = address(11).getAddress();
      assertThat(live.floorKey(between)).isEmpty();
      networks(KeyType.IP);
      assertThat(live.reload()).isTrue();
      assertThat(live.getLong("10.0.0.7", -1)).isEqualTo(10);
      assertThat(live.getLong(address(200), -1)).isEqualTo(200);
      assertThat(live.getLong(between, -2)).isEqualTo(-2);
      assertThat(live.getLong(ByteBuffer.wrap(between), -3)).isEqualTo(-3);
      assertThat(live.floorKey("11.0.0.7")).contains("10.0.0.0");
      assertThat(live.ceilingKey("11.0.0.7")).contains("200.0.0.0");
      assertThat(live.floorKey(between).orElseThrow()).endsWith(10, 0, 0, 0);
      assertThat(live.ceilingKey(between).orElseThrow()).endsWith(200, 0, 0, 0);
    }
  }

  private Path empty(KeyType type) throws IOException {
    Path path = folder.resolve(type.toString());
    try (SortedIndexBuilder builder =
        SortedIndexBuilder.createAny(
            path, NUMBERED.withKeyType(type).withMetadata("state", "empty"))) {
      builder.finish();
    }
    return path;
  }

  /** Holds 10.0.0.0/8 and 200.0.0.0/8, with the values 10 and 200. */
  private Path networks(KeyType type) throws IOException {
    Path path = folder.resolve(type.toString());
    try (SortedIndexBuilder builder =
        SortedIndexBuilder.createAny(path, NUMBERED.withKeyType(type).withRanges(true))) {
      builder.addNetwork("10.0.0.0/8", Value.of(10));
      builder.addNetwork("200.0.0.0/8", Value.of(200));
      builder.finish();
    }
    return path;
  }

  private static InetAddress address(int network) throws IOException {
    return InetAddress.getByAddress(new byte[] {(byte) network, 0, 0, 7});
  }
}
