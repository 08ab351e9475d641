package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import net.openhft.chronicle.core.values.LongValue;
import net.openhft.chronicle.set.ChronicleSet;
import net.openhft.chronicle.set.ChronicleSetBuilder;
import net.openhft.chronicle.values.Values;

/** Chronicle Map's off-heap set, with a reused key so that a lookup allocates nothing. */
final class Chronicle implements Peer {
  private final ChronicleSet<LongValue> set;
  private final LongValue key = Values.newHeapInstance(LongValue.class);

  Chronicle(KeyFile keys) throws IOException {
    set = ChronicleSetBuilder.of(LongValue.class).entries(keys.size()).create();
    keys.forEach(
        (rank, next) -> {
          key.setValue(next);
          set.add(key);
        });
  }

  @Override
  public boolean contains(long wanted) {
    key.setValue(wanted);
    return set.contains(key);
  }

  @Override
  public long memoryBytes() {
    return set.offHeapMemoryUsed();
  }

  @Override
  public void close() {
    set.close();
  }
}
