package io.minwep.internal.search.bytes;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;

/**
 * Looks up byte keys, and fails as {@link IntegerSearch} does.
 *
 * <p>Results are <i>encoded ranks</i>, as from {@code Arrays.binarySearch}: the rank of the first
 * equal key, or else the complement of the number of smaller keys.
 */
public abstract class BytesSearch {
  /** The most keys in a batch: more cache misses than a core keeps in flight. */
  public static final int BATCH = 64;

  private static final ThreadLocal<long[]> RESULTS = ThreadLocal.withInitial(() -> new long[BATCH]);

  /** Returns the search for a file's layout. */
  public static BytesSearch of(Region file, Header header) {
    return header.section(Section.NODES).isPresent()
        ? new NodeSearch(file, header)
        : new TailSearch(file, header);
  }

  /** Returns the number of smaller keys, given an encoded rank. */
  public static long decodeRank(long encodedRank) {
    return encodedRank ^ (encodedRank >> 63);
  }

  /** Returns the key at a rank, which the caller has checked. */
  public abstract byte[] keyAt(long rank);

  /** Counts the keys below this one. */
  public long rank(SearchKey key) {
    return decodeRank(find(key));
  }

  /** Returns a key's encoded rank. */
  public abstract long find(SearchKey key);

  /** Returns the encoded ranks of up to {@link #BATCH} keys, in an array that the thread reuses. */
  public final long[] find(KeyEncoding type, byte[][] keys, int from, int count) {
    long[] results = RESULTS.get();
    findBatch(type, keys, from, count, results);
    return results;
  }

  /** Fills the start of {@code results}. A subclass may overlap the keys' cache misses. */
  void findBatch(KeyEncoding type, byte[][] keys, int from, int count, long[] results) {
    for (int i = 0; i < count; i++) {
      results[i] = find(SearchKey.of(keys[from + i]).as(type));
    }
  }
}
