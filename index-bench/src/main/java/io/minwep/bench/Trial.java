package io.minwep.bench;

import io.minwep.bench.peers.Peer;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import java.io.IOException;
import java.util.List;

/**
 * The mean cost of one lookup in a series.
 *
 * @param micros the time
 * @param faults the page faults that waited for the disk
 * @param kibibytes what was read from the disk
 */
record Trial(double micros, double faults, double kibibytes) {
  /** Returns the median of each cost. */
  static Trial median(List<Trial> trials) {
    return new Trial(
        Statistics.median(trials.stream().mapToDouble(Trial::micros).toArray()),
        Statistics.median(trials.stream().mapToDouble(Trial::faults).toArray()),
        Statistics.median(trials.stream().mapToDouble(Trial::kibibytes).toArray()));
  }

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
