package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import org.roaringbitmap.FastRankRoaringBitmap;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.SuccinctRank;
import org.roaringbitmap.longlong.Roaring64Bitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/**
 * Run-optimised Roaring bitmaps on the heap. The size is the serialized one, without the tables for
 * {@code rank}. Sparse keys take several times as much heap.
 *
 * <p>For 32 bits, {@code rank} uses {@link SuccinctRank}. Unlike {@link FastRankRoaringBitmap}, it
 * neither searches for a container nor counts a bitmap's words.
 *
 * <p>For 64 bits, {@code contains} uses whichever of the two classes wins a race. {@code rank}
 * always uses the map, which caches its counts; the radix tree adds up every container before the
 * key.
 */
final class Roaring {
  private Roaring() {}

  static Peer of(KeyFile file) throws IOException {
    return file.isWide() ? ofLongs(file) : ofInts(file);
  }

  private static Peer ofInts(KeyFile file) throws IOException {
    RoaringBitmap set = new RoaringBitmap();
    file.forEach((rank, key) -> set.add(unsigned(key)));
    set.runOptimize();
    set.trim();
    return new Ints(set, SuccinctRank.build(set));
  }

  private static Peer ofLongs(KeyFile file) throws IOException {
    Roaring64Bitmap tree = new Roaring64Bitmap();
    file.forEach((rank, key) -> tree.addLong(key));
    tree.runOptimize();
    Roaring64NavigableMap map =
        new Roaring64NavigableMap(
            /* signedLongs= */ true, /* cacheCardinalities= */ true, FastRankRoaringBitmap::new);
    file.forEach((rank, key) -> map.addLong(key));
    map.runOptimize();
    map.rankLong(Long.MAX_VALUE); // Fills the cache.
    long bytes = Math.min(tree.serializedSizeInBytes(), map.serializedSizeInBytes());
    LongMap mapPeer = new LongMap(map, bytes);
    return Fastest.of(file, new LongTree(tree, mapPeer), mapPeer);
  }

  /** Keeps the keys' order, since Roaring's is unsigned. */
  private static int unsigned(long key) {
    return (int) key ^ Integer.MIN_VALUE;
  }

  private record Ints(RoaringBitmap set, SuccinctRank ranks) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains(unsigned(key));
    }

    /** Roaring's rank counts the key itself. */
    @Override
    public long rank(long key) {
      return key == Integer.MIN_VALUE ? 0 : ranks.rank(unsigned(key - 1));
    }

    @Override
    public long memoryBytes() {
      return set.serializedSizeInBytes();
    }
  }

  private record LongMap(Roaring64NavigableMap set, long memoryBytes) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains(key);
    }

    @Override
    public long rank(long key) {
      return key == Long.MIN_VALUE ? 0 : set.rankLong(key - 1);
    }
  }

  private record LongTree(Roaring64Bitmap set, LongMap map) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains(key);
    }

    @Override
    public long rank(long key) {
      return map.rank(key);
    }

    @Override
    public long memoryBytes() {
      return map.memoryBytes();
    }
  }
}
