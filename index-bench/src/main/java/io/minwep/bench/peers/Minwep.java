package io.minwep.bench.peers;

import io.minwep.Index;
import java.io.IOException;
import java.nio.file.Path;

/** An index, called through its public methods. */
public final class Minwep implements Peer {
  private final Index index;

  /** Opens an index file with the default options. */
  public Minwep(Path path) throws IOException {
    this(Index.open(path));
  }

  Minwep(Index index) {
    this.index = index;
  }

  @Override
  public boolean contains(long key) {
    return index.contains(key);
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from) {
    index.contains(keys, found, from, from + BATCH);
  }

  @Override
  public long rank(long key) {
    return index.rank(key);
  }

  @Override
  public void close() {
    index.close();
  }
}
