package io.minwep.bench.lookup;

import io.minwep.bench.peers.Peer;
import java.io.IOException;

/** The measured loops: the template that {@link Driver#fresh} copies. */
final class Loops implements Driver {
  /** Is 0, which the compiler cannot know. */
  @SuppressWarnings("FieldCanBeFinal")
  private long zero;

  @Override
  public void run(Peer peer, Calls calls, long[] keys, int from, boolean[] found)
      throws IOException {
    if (calls == Calls.DEPENDENT) {
      dependent(peer, keys, from, found);
    } else if (calls == Calls.BATCHES) {
      batches(peer, keys, from, found);
    } else {
      independent(peer, keys, from, found);
    }
  }

  private static void independent(Peer peer, long[] keys, int from, boolean[] found)
      throws IOException {
    for (int i = from; i < from + SLAB; i++) {
      found[i] = peer.contains(keys[i]);
    }
  }

  private void dependent(Peer peer, long[] keys, int from, boolean[] found) throws IOException {
    long carried = 0;
    for (int i = from; i < from + SLAB; i++) {
      boolean answer = peer.contains(keys[i] + carried);
      found[i] = answer;
      carried = (answer ? 1 : 0) & zero;
    }
  }

  private static void batches(Peer peer, long[] keys, int from, boolean[] found) {
    for (int i = from; i < from + SLAB; i += Peer.BATCH) {
      peer.contains(keys, found, i);
    }
  }
}
