package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import org.agrona.collections.IntHashSet;
import org.agrona.collections.LongHashSet;

/** Agrona's open-addressing sets, presized so that they are at most half full. */
final class AgronaHashSet {
  private AgronaHashSet() {}

  static Peer of(KeyFile file) throws IOException {
    int capacity = Math.toIntExact(2 * file.size());
    if (file.isWide()) {
      LongHashSet set = new LongHashSet(capacity);
      file.forEach((rank, key) -> set.add(key));
      return new Longs(set);
    }
    IntHashSet set = new IntHashSet(capacity);
    file.forEach((rank, key) -> set.add((int) key));
    return new Ints(set);
  }

  private record Longs(LongHashSet set) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains(key);
    }

    @Override
    public long memoryBytes() {
      return (long) set.capacity() * Long.BYTES;
    }
  }

  private record Ints(IntHashSet set) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains((int) key);
    }

    @Override
    public long memoryBytes() {
      return (long) set.capacity() * Integer.BYTES;
    }
  }
}
