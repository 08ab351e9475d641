package io.minwep.bench.peers;

import io.minwep.Index;
import java.io.IOException;
import java.nio.file.Path;

/** An index, opened with no options and called through its public methods. */
public final class Minwep implements Peer {
  private final Index index;

  /** Opens an index file. */
  public Minwep(Path path) throws IOException {
    index = Index.open(path);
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
  public void close() {
    index.close();
  }
}
