package io.minwep.bench.lookup;

import java.io.IOException;
import java.util.List;

/** Measures several tasks in turns in this JVM, so that a slow period affects them all alike. */
public final class RoundRobin {
  /** One contender's work for one round. */
  public interface Task {
    /** Runs once, and returns the measured figure. */
    double run() throws IOException;
  }

  private RoundRobin() {}

  /** Returns each task's figures, by task and then by round. */
  public static double[][] measure(List<? extends Task> tasks, int warmupRounds, int rounds)
      throws IOException {
    if (rounds < 1 || warmupRounds < 0) {
      throw new IOException("--rounds must be at least 1, and --warmup at least 0");
    }
    double[][] figures = new double[tasks.size()][rounds];
    for (int round = -warmupRounds; round < rounds; round++) {
      for (int i = 0; i < tasks.size(); i++) {
        figures[i][Math.max(round, 0)] = tasks.get(i).run();
      }
    }
    return figures;
  }
}
