package io.minwep.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompressedPeersTest {
  private static final long MIN = Long.MIN_VALUE;
  private static final long MAX = Long.MAX_VALUE;

  @TempDir Path folder;

  @Test
  void keysThatSpanEveryLongKeepTheirSignedOrder() throws IOException {
    check(64, MIN, MIN + 2, -(1L << 32), -1, 0, 1L << 31, 1L << 32, MAX - 2, MAX);
  }

  @Test
  void keysThatSpanEveryIntKeepTheirSignedOrder() throws IOException {
    check(32, Integer.MIN_VALUE, -70_000, -1, 0, 65_536, Integer.MAX_VALUE);
  }

  private void check(int bits, long... keys) throws IOException {
    Path path = folder.resolve("keys");
    KeyFile.write(path, bits, keys.length, rank -> keys[(int) rank]);
    KeyFile file = new KeyFile(path, bits);
    try (MappedKeys mapped = file.map()) {
      check(EliasFano.scanning(mapped), keys);
      check(EliasFano.bisecting(mapped), keys);
    }
    check(Roaring.of(file), keys);
  }

  private static void check(Peer peer, long[] keys) throws IOException {
    for (long key : keys) {
      for (long query : new long[] {key - 1, key, key + 1}) {
        if (query >= keys[0] && query <= keys[keys.length - 1]) {
          int at = Arrays.binarySearch(keys, query);
          assertThat(peer.contains(query)).as("contains %s", query).isEqualTo(at >= 0);
          assertThat(peer.rank(query)).as("rank of %s", query).isEqualTo(at >= 0 ? at : ~at);
        }
      }
    }
  }
}
