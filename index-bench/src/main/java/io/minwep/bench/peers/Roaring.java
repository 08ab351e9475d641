package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64Bitmap;

/** Run-optimised Roaring bitmaps on the heap. The size is Roaring's own estimate. */
final class Roaring {
  private Roaring() {}

  static Peer of(KeyFile file) throws IOException {
    if (file.isWide()) {
      Roaring64Bitmap set = Roaring64Bitmap.bitmapOf(file.longs());
      set.runOptimize();
      return new Longs(set);
    }
    RoaringBitmap set = RoaringBitmap.bitmapOf(file.ints());
    set.runOptimize();
    return new Ints(set);
  }

  private record Longs(Roaring64Bitmap set) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains(key);
    }

    @Override
    public long memoryBytes() {
      return set.getLongSizeInBytes();
    }
  }

  private record Ints(RoaringBitmap set) implements Peer {
    @Override
    public boolean contains(long key) {
      return set.contains((int) key);
    }

    @Override
    public long memoryBytes() {
      return set.getLongSizeInBytes();
    }
  }
}
