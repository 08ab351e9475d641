package io.minwep.bench.lookup;

import io.minwep.bench.peers.Peer;
import java.io.IOException;

/** The measured loops: the template that {@link Driver#fresh} copies. */
final class Loops implements Driver {
  /** Always 0, but the JIT cannot know that. */
  @SuppressWarnings("FieldCanBeFinal")
  private long zero;

  @Override
  public void run(Peer peer, Calls calls, long[] keys, int from, boolean[] found, long[] ranks)
      throws IOException {
    if (calls == Calls.DEPENDENT) {
      dependent(peer, keys, from, found);
    } else if (calls == Calls.BATCHES) {
      batches(peer, keys, from, found);
    } else if (calls == Calls.RANK) {
      ranks(peer, keys, from, ranks);
    } else {
      independent(peer, keys, from, found);
    }
  }

  private static void independent(Peer peer, long[] keys, int from, boolean[] found)
      throws IOException {
    for (int i = from; i < from + BLOCK; i++) {
      found[i] = peer.contains(keys[i]);
    }
  }

  private void dependent(Peer peer, long[] keys, int from, boolean[] found) throws IOException {
    long carried = 0;
    for (int i = from; i < from + BLOCK; i++) {
      boolean answer = peer.contains(keys[i] + carried);
      found[i] = answer;
      carried = (answer ? 1 : 0) & zero;
    }
  }

  private static void ranks(Peer peer, long[] keys, int from, long[] ranks) {
    for (int i = 0; i < BLOCK; i++) {
      ranks[i] = peer.rank(keys[from + i]);
    }
  }

  private static void batches(Peer peer, long[] keys, int from, boolean[] found) {
    for (int i = from; i < from + BLOCK; i += Peer.BATCH) {
      peer.contains(keys, found, i);
    }
  }
}
