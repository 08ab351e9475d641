package io.minwep.bench.strings;

import io.minwep.bench.peers.BytesPeer;
import java.io.IOException;

/** The measured loops: the template that {@link BytesDriver#fresh} copies. */
final class BytesLoops implements BytesDriver {
  @Override
  public void run(
      BytesPeer peer,
      BytesCalls calls,
      byte[][] keys,
      int from,
      int to,
      boolean[] found,
      long[] values)
      throws IOException {
    if (calls == BytesCalls.BATCHES) {
      peer.contains(keys, found, from, to);
    } else if (calls == BytesCalls.GET) {
      for (int i = from; i < to; i++) {
        values[i] = peer.get(keys[i]);
      }
    } else {
      for (int i = from; i < to; i++) {
        found[i] = peer.contains(keys[i]);
      }
    }
  }
}
