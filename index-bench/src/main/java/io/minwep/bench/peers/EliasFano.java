package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.sux4j.util.EliasFanoIndexedMonotoneLongBigList;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.stream.LongStream;

/**
 * Sux4J's Elias-Fano lists on the heap, with the keys shifted to start at 0.
 *
 * <p>The library's search scans the keys that share their upper bits, which takes milliseconds
 * where millions crowd together. So a binary search over {@code getLong} races it, and the faster
 * is measured. A list spans less than 2^63, and keys that span more are split among several.
 */
final class EliasFano {
  private EliasFano() {}

  static Peer of(KeyFile file) throws IOException {
    try (MappedKeys keys = file.map()) {
      return Fastest.of(file, scanning(keys), bisecting(keys));
    }
  }

  static Peer scanning(MappedKeys keys) {
    return build(keys, 0, keys.size(), Scanning::new);
  }

  static Peer bisecting(MappedKeys keys) {
    return build(keys, 0, keys.size(), Bisecting::new);
  }

  private static Peer build(
      MappedKeys keys, long from, long to, BiFunction<Offsets, Long, Peer> search) {
    long first = keys.get(from);
    long span = keys.get(to - 1) - first;
    if (span >= 0 && span < Long.MAX_VALUE) {
      LongStream offsets = LongStream.range(from, to).map(rank -> keys.get(rank) - first);
      return search.apply(
          new Offsets(to - from, span, LongIterators.asLongIterator(offsets.iterator())), first);
    }
    long middle = from;
    while (keys.get(middle) <= first + (span >>> 1)) {
      middle++;
    }
    return new Split(
        build(keys, from, middle, search),
        build(keys, middle, to, search),
        keys.get(middle),
        middle - from);
  }

  /** A subclass, because {@code numBits} leaves out the index of zeros that the search uses. */
  @SuppressWarnings("serial")
  private static final class Offsets extends EliasFanoIndexedMonotoneLongBigList {
    private final long greatest;

    Offsets(long count, long greatest, LongIterator offsets) {
      super(count, greatest + 1, offsets);
      this.greatest = greatest;
    }

    boolean spans(long offset) {
      return Long.compareUnsigned(offset, greatest) <= 0;
    }

    long bytes() {
      return (numBits() + selectUpperZero.numBits()) / Byte.SIZE;
    }
  }

  private record Scanning(Offsets offsets, long first) implements Peer {
    @Override
    public boolean contains(long key) {
      return offsets.spans(key - first) && offsets.indexOfUnsafe(key - first) >= 0;
    }

    @Override
    public long rank(long key) {
      if (offsets.spans(key - first)) {
        return offsets.successorIndexUnsafe(key - first);
      }
      return key < first ? 0 : offsets.size64();
    }

    @Override
    public long memoryBytes() {
      return offsets.bytes();
    }
  }

  private record Bisecting(Offsets offsets, long first) implements Peer {
    @Override
    public boolean contains(long key) {
      return offsets.spans(key - first) && offsets.getLong(rank(key)) == key - first;
    }

    @Override
    public long rank(long key) {
      long low = 0;
      long high = offsets.size64();
      while (low < high) {
        long middle = (low + high) >>> 1;
        if (first + offsets.getLong(middle) < key) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    @Override
    public long memoryBytes() {
      return offsets.bytes();
    }
  }

  private record Split(Peer lower, Peer upper, long firstOfUpper, long lowerCount) implements Peer {
    @Override
    public boolean contains(long key) throws IOException {
      return (key < firstOfUpper ? lower : upper).contains(key);
    }

    @Override
    public long rank(long key) {
      return (key < firstOfUpper ? lower : upper).rank(key) + (key < firstOfUpper ? 0 : lowerCount);
    }

    @Override
    public long memoryBytes() {
      return lower.memoryBytes() + upper.memoryBytes();
    }
  }
}
