package io.minwep.bench.peers;

import com.carrotsearch.hppc.IntPgmIndex;
import com.carrotsearch.hppc.LongPgmIndex;
import io.minwep.bench.data.KeyFile;
import java.io.IOException;

/** HPPC's learned index over the sorted keys. The size includes the keys. */
final class Pgm {
  private Pgm() {}

  static Peer of(KeyFile file) throws IOException {
    int size = (int) file.size();
    return file.isWide()
        ? new Longs(new LongPgmIndex.LongBuilder().setSortedKeys(file.longs(), size).build())
        : new Ints(new IntPgmIndex.IntBuilder().setSortedKeys(file.ints(), size).build());
  }

  private record Longs(LongPgmIndex index) implements Peer {
    @Override
    public boolean contains(long key) {
      return index.contains(key);
    }

    @Override
    public long memoryBytes() {
      return index.ramBytesUsed() + (long) index.size() * Long.BYTES;
    }
  }

  private record Ints(IntPgmIndex index) implements Peer {
    @Override
    public boolean contains(long key) {
      return index.contains((int) key);
    }

    @Override
    public long memoryBytes() {
      return index.ramBytesUsed() + (long) index.size() * Integer.BYTES;
    }
  }
}
