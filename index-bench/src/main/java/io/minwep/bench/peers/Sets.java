package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import org.agrona.collections.IntHashSet;
import org.agrona.collections.LongHashSet;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64Bitmap;

/** Libraries' sets on the heap, each in the form that suits the width of the keys. */
final class Sets {
  private Sets() {}

  /** Half full or less, and never grown. */
  static Peer hash(KeyFile file) {
    int capacity = (int) (2 * file.size());
    if (file.isWide()) {
      LongHashSet set = new LongHashSet(capacity);
      for (long rank = 0; rank < file.size(); rank++) {
        set.add(file.get(rank));
      }
      return key -> set.contains(key);
    }
    IntHashSet set = new IntHashSet(capacity);
    for (long rank = 0; rank < file.size(); rank++) {
      set.add((int) file.get(rank));
    }
    return key -> set.contains((int) key);
  }

  static Peer roaring(KeyFile file) {
    if (file.isWide()) {
      Roaring64Bitmap set = Roaring64Bitmap.bitmapOf(file.longs());
      set.runOptimize();
      return set::contains;
    }
    RoaringBitmap set = RoaringBitmap.bitmapOf(file.ints());
    set.runOptimize();
    return key -> set.contains((int) key);
  }
}
