package io.minwep.cli.roaring;

import io.minwep.Index;
import io.minwep.internal.format.KeyEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Some of an index's keys: those in a stretch of ranks, with any ranges cut to two bounds.
 *
 * @param index the index
 * @param firstRank the first rank
 * @param endRank the rank after the last
 * @param least the least key to take
 * @param greatest the greatest key to take
 */
public record Selection(Index index, long firstRank, long endRank, long least, long greatest) {
  /** Selects from one key up to but not including another. A null bound is no bound. */
  public static Selection of(Index index, @Nullable Long from, @Nullable Long to) {
    KeyEncoding type = KeyEncoding.of(index.keyType());
    long holder = from == null ? 0 : index.indexOf(from);
    return new Selection(
        index,
        from != null && holder < 0 ? index.rank(from) : holder,
        to == null ? index.size() : index.rank(to),
        from == null ? type.decode(type.leastStored()) : from,
        to == null ? type.decode(type.greatestStored()) : to - 1);
  }

  /** Tells whether it has every rank. */
  public boolean isWhole() {
    return endRank - firstRank == index.size();
  }

  KeyEncoding type() {
    return KeyEncoding.of(index.keyType());
  }

  /** Returns its parts in Roaring's order, which is unsigned: negative keys come last. */
  Selection[] inUnsignedOrder() {
    if (type() != KeyEncoding.I32 && type() != KeyEncoding.I64) {
      return new Selection[] {this};
    }
    long zero = rankOfZero();
    // The range before may reach across zero.
    long across = Math.max(zero - 1, firstRank);
    return new Selection[] {
      new Selection(index, across, endRank, Math.max(least, 0), greatest),
      new Selection(index, firstRank, zero, least, Math.min(greatest, -1))
    };
  }

  /** Searches only its own ranks, since zero may belong to a shard that is not open. */
  private long rankOfZero() {
    long low = firstRank;
    for (long high = endRank; low < high; ) {
      long middle = (low + high) >>> 1;
      if (index.keyAt(middle) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
