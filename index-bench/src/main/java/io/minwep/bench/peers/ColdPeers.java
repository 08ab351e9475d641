package io.minwep.bench.peers;

import io.minwep.Access;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.report.Host;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Builds and opens the contenders of the cold benchmark, each as one mapped file of 64-bit keys.
 */
public final class ColdPeers {
  /** The contenders that can run cold. */
  public static final List<Contender> SUPPORTED =
      Contender.minwepAnd(Contender.MAPPED_BINARY, Contender.S_PLUS_TREE, Contender.EYTZINGER);

  private ColdPeers() {}

  /** Returns a contender's file. An index is always rebuilt; a peer's file may be cached. */
  public static Path write(Contender contender, Dataset dataset, Scratch scratch)
      throws IOException {
    KeyFile file = dataset.writeIn(scratch);
    String name = dataset.id() + "." + contender;
    try (MappedKeys keys = file.map()) {
      return switch (contender) {
        case MAPPED_BINARY -> file.path();
        case S_PLUS_TREE -> scratch.cached(name, path -> SPlusTree.Mapped.write(keys, path));
        case EYTZINGER -> scratch.cached(name, path -> Eytzinger.Mapped.write(keys, path));
        default -> {
          keys.buildIndex(scratch.resolve(name), contender.buildOptions());
          yield scratch.resolve(name);
        }
      };
    }
  }

  /** Opens a contender's file of {@code size} keys. All get the same {@code madvise} advice. */
  public static Peer open(Contender contender, Path path, long size, Access access)
      throws IOException {
    if (contender.isMinwep()) {
      return new Minwep(Index.open(path, IndexOptions.defaults().withAccess(access)));
    }
    MappedKeys file = new MappedKeys(path, Long.SIZE);
    if (access == Access.RANDOM) {
      Host.adviseRandom(file.bytes());
    }
    return switch (contender) {
      case S_PLUS_TREE -> new SPlusTree.Mapped(file, size);
      case EYTZINGER -> new Eytzinger.Mapped(file);
      default -> new MappedBinarySearch(file);
    };
  }
}
