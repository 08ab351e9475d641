package io.minwep.bench.peers;

import io.minwep.BytesIndex;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An index of byte keys, called through its public methods. */
public final class MinwepBytes implements BytesPeer {
  private final BytesIndex index;

  /** Opens an index file with the default options. */
  public MinwepBytes(Path path) throws IOException {
    index = BytesIndex.open(path);
  }

  static void write(List<byte[]> keys, boolean values, BuildOptions options, Path path)
      throws IOException {
    BuildOptions complete =
        options.withKeyType(KeyType.HEX).withValueType(values ? ValueType.INTEGER : ValueType.NONE);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, complete)) {
      for (int rank = 0; rank < keys.size(); rank++) {
        if (values) {
          builder.add(keys.get(rank), Value.of(rank));
        } else {
          builder.add(keys.get(rank));
        }
      }
      builder.finish();
    }
  }

  @Override
  public boolean contains(byte[] key) {
    return index.contains(key);
  }

  @Override
  public void contains(byte[][] keys, boolean[] found, int from, int to) {
    index.contains(keys, found, from, to);
  }

  @Override
  public long get(byte[] key) {
    Optional<Value> value = index.get(key);
    return value.isPresent() ? value.get().asLong() : -1;
  }

  @Override
  public void close() {
    index.close();
  }
}
