package io.minwep.bench.peers;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.Guide;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.integer.Plan;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The control: a balanced index's guide and kernel, over a sorted array in place of the MinWEP
 * tree. Its difference from that index is what the order of the keys costs or gains.
 *
 * @param guide the index's guide
 * @param keys the sorted array
 * @param header the index's header
 * @param wide whether keys have 64 bits
 * @param scope what maps both files
 */
record GuidedArray(Guide guide, Region keys, Header header, boolean wide, MemoryScope scope) {
  /** Writes the array to {@code path}, and the index beside it. */
  static void write(KeyFile file, MappedKeys keys, Path path) throws IOException {
    BenchFiles.copy(file.path(), path);
    keys.buildIndex(indexBeside(path), Contender.BALANCED.buildOptions());
  }

  /** A bitmap answers without reading any key, so an index that has one is its own control. */
  static Peer open(Path path) throws IOException {
    try (IndexFile index = new IndexFile(indexBeside(path));
        FileChannel array = FileChannel.open(path)) {
      Header header = index.header();
      if (header.section(Section.BITMAP).isPresent()) {
        return IsolatingLoader.open(
            Minwep.class, Peer.class, Contender.BALANCED, indexBeside(path));
      }
      MemoryScope scope = Platform.CURRENT.newScope();
      return GuidedArraySearch.of(
          new GuidedArray(
              Plan.of(index.map(scope), header).guide(),
              scope.map(array, path, array.size()),
              header,
              header.encoding().bytes() == Long.BYTES,
              scope));
    } catch (FormatViolation e) {
      throw new IOException(path + ": " + e.problem(), e);
    }
  }

  boolean isWholeBlock(long block) {
    return block >= 0 && block < header.keys() >>> BLOCK_BITS;
  }

  long matchInBlock(long block, long key) {
    return wide
        ? KERNEL.matchLong(keys, (block << BLOCK_BITS) * Long.BYTES, BLOCK_KEYS, key)
        : KERNEL.matchInt(keys, (block << BLOCK_BITS) * Integer.BYTES, BLOCK_KEYS, (int) key);
  }

  /** Takes a key that has only a hint, or is in the last block. */
  boolean containsSlowly(long hint, long key) {
    if (key < header.least() || key > header.greatest()) {
      return false;
    }
    long block = hint == Guide.NO_HINT ? guide.resolve(hint, key) : IntegerSearch.decodeRank(hint);
    long rank = block << BLOCK_BITS;
    while (keyAt(rank) < key) {
      rank++;
    }
    return keyAt(rank) == key;
  }

  private long keyAt(long rank) {
    return wide ? keys.getLong(rank * Long.BYTES) : keys.getInt(rank * Integer.BYTES);
  }

  private static Path indexBeside(Path path) {
    return path.resolveSibling(path.getFileName() + ".mwep");
  }
}
