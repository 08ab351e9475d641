package io.minwep.bench.lookup;

import io.minwep.bench.peers.Contender;
import java.nio.file.Path;

/** The files through which the main JVM and its forks communicate, all in one folder. */
record ForkFiles(Path folder) {
  /** Returns where a contender's files are, if it has any. */
  Path of(Contender contender) {
    return folder.resolve(contender.fileOwner().toString());
  }

  Path queries(int thread) {
    return folder.resolve("queries-" + thread);
  }

  /** Returns where a fork reports a contender's size in bytes. */
  Path size(Contender contender) {
    return folder.resolve(contender + ".size");
  }

  /** Returns where a fork reports its Java version. */
  Path javaVersion() {
    return folder.resolve("java-version");
  }
}
