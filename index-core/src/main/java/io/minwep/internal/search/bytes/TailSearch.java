package io.minwep.internal.search.bytes;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Searches keys of one length, such as hashes. The tree holds the first eight bytes of each, its
 * <i>head</i>, and an array in rank order holds the <i>tails</i>. Few keys share a head.
 */
final class TailSearch extends BytesSearch {
  private final IntegerSearch heads;
  private final Region tails;
  private final long keys;
  private final int keyLength;
  private final int tailLength;

  TailSearch(Region file, Header header) {
    Section section = header.section(Section.TAILS).orElseThrow();
    heads = IntegerSearch.of(file, header);
    tails = section.in(file);
    keys = header.keys();
    keyLength = section.parameter();
    tailLength = Section.tailLength(keyLength);
  }

  @Override
  public long find(SearchKey key) {
    return searchTails(key, heads.rank(key.head()));
  }

  @Override
  void findBatch(KeyEncoding type, byte[][] batch, int from, int count, long[] results) {
    for (int i = 0; i < count; i++) {
      results[i] = SearchKey.of(batch[from + i]).as(type).head();
    }
    heads.rank(results, results, 0, count);
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += tails.getInt(results[i] * tailLength);
    }
    SearchKey.current().prefetchSum = sum;
    for (int i = 0; i < count; i++) {
      results[i] = searchTails(SearchKey.of(batch[from + i]).as(type), results[i]);
    }
  }

  @Override
  public byte[] keyAt(long rank) {
    byte[] head = ByteBuffer.allocate(Long.BYTES).putLong(heads.keyAt(rank)).array();
    byte[] key = Arrays.copyOf(head, keyLength);
    tails.copyTo(rank * tailLength, key, keyLength - tailLength, tailLength);
    return key;
  }

  /** Finishes a search from the first rank whose head is not below the key's. */
  private long searchTails(SearchKey key, long first) {
    int order = compare(first, key);
    return order > 0 ? ~first : order == 0 ? first : searchExponentially(key, first);
  }

  private long searchExponentially(SearchKey key, long first) {
    long below = first;
    long step = 1;
    for (; compare(below + step, key) < 0; step *= 2) {
      below += step;
    }
    for (step /= 2; step > 0; step /= 2) {
      below += compare(below + step, key) < 0 ? step : 0;
    }
    return compare(below + 1, key) == 0 ? below + 1 : ~(below + 1);
  }

  private int compare(long rank, SearchKey key) {
    return rank >= keys || heads.keyAt(rank) != key.head()
        ? 1
        : key.compare(tails, rank * tailLength, Long.BYTES, keyLength);
  }
}
