package io.minwep.internal.search.bytes;

import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.kernel.Prefetch;
import java.util.Objects;

/**
 * Searches keys of one length. The tree holds a 64-bit <i>head</i> for each, which few keys share,
 * and the rest of a key is stored by rank.
 */
abstract class HeadSearch extends FileSearch {
  final IntegerSearch heads;
  private final long keys;

  HeadSearch(Region file, Header header, IntegerSearch heads) {
    super(file, header);
    this.heads = heads;
    keys = header.keys();
  }

  /** Returns a key's head. A greater key never has a smaller head. */
  abstract long head(byte[] key, int length);

  /** Orders the key at a rank against one that has the same head. */
  abstract int compareRest(long rank, byte[] key, int length);

  /** Reads what {@link #compareRest} will, for {@link Prefetch#keep}. */
  abstract int prefetchRest(long rank);

  @Override
  final int prefetch(long rank) {
    return prefetchRest(rank) + (int) heads.keyAt(rank);
  }

  @Override
  public final long find(byte[] key, int length) {
    return finish(heads.find(head(key, length)), key, length);
  }

  @Override
  final void findRound(byte[][] batch, long[] encodedRanks, int from, int to) {
    for (int i = from; i < to; i++) {
      encodedRanks[i] = head(batch[i], batch[i].length);
    }
    heads.find(encodedRanks, encodedRanks, from, to);
    int sum = 0;
    for (int i = from; keys > 0 && i < to; i++) {
      sum += prefetchRest(encodedRanks[i] & ~(encodedRanks[i] >> 63));
    }
    Prefetch.keep(sum);
    for (int i = from; i < to; i++) {
      encodedRanks[i] = finish(encodedRanks[i], batch[i], batch[i].length);
    }
  }

  @Override
  boolean matches(long rank, byte[] key, int length) {
    return compare(rank, key, length) == 0;
  }

  /** Turns the encoded rank of a key's head into that of the key. */
  private long finish(long first, byte[] key, int length) {
    if (first < 0) {
      return first;
    }
    int order = compareRest(Objects.checkIndex(first, keys), key, length);
    return order > 0 ? ~first : order == 0 ? first : searchExponentially(first, key, length);
  }

  private long searchExponentially(long first, byte[] key, int length) {
    long below = first;
    long step = 1;
    for (; compare(below + step, key, length) < 0; step *= 2) {
      below += step;
    }
    for (step /= 2; step > 0; step /= 2) {
      below += compare(below + step, key, length) < 0 ? step : 0;
    }
    return compare(below + 1, key, length) == 0 ? below + 1 : ~(below + 1);
  }

  private int compare(long rank, byte[] key, int length) {
    return rank >= keys || heads.keyAt(rank) != head(key, length)
        ? 1
        : compareRest(rank, key, length);
  }
}
