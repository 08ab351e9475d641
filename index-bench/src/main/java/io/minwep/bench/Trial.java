package io.minwep.bench;

import io.minwep.bench.peers.Peer;
import io.minwep.bench.report.Host;
import java.io.IOException;

/**
 * What some lookups cost, each, in a file that is not all in memory.
 *
 * @param micros the time
 * @param faults the page faults that waited for the disk
 * @param kibibytes what was read from the disk
 */
record Trial(double micros, double faults, double kibibytes) {
  /** Times the lookups, and checks their answers. */
  static Trial of(Peer peer, long[] keys, boolean[] present) throws IOException {
    long faults = Host.majorFaults();
    long bytes = Host.bytesRead();
    long start = System.nanoTime();
    for (int i = 0; i < keys.length; i++) {
      if (peer.contains(keys[i]) != present[i]) {
        throw new IllegalStateException("a wrong answer for " + keys[i]);
      }
    }
    double count = keys.length;
    return new Trial(
        (double) (System.nanoTime() - start) / 1e3 / count,
        (double) (Host.majorFaults() - faults) / count,
        (double) (Host.bytesRead() - bytes) / 1024.0 / count);
  }
}
