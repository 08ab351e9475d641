package io.minwep.internal.search.bytes;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.search.integer.BatchScratch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Searches keys of one length, such as hashes. The tree holds the first eight bytes of each, its
 * <i>head</i>, and an array in rank order holds the <i>tails</i>. Few keys share a head.
 */
final class TailSearch extends BytesSearch {
  private final IntegerSearch heads;
  private final MemorySegment tails;
  private final long keys;
  private final int keyLength;
  private final int tailLength;

  TailSearch(MemorySegment file, Header header) {
    Section section = header.section(Section.TAILS).orElseThrow();
    heads = IntegerSearch.of(file, header);
    tails = section.in(file);
    keys = header.keys();
    keyLength = section.parameter();
    tailLength = Section.tailLength(keyLength);
  }

  @Override
  public long find(SearchKey key) {
    return settle(key, heads.rank(key.head()));
  }

  @Override
  public long[] find(KeyEncoding type, byte[][] batch, int from, int count) {
    BatchScratch stage = BatchScratch.ofThisThread();
    long[] findings = stage.findings;
    for (int i = 0; i < count; i++) {
      findings[i] = SearchKey.of(batch[from + i]).as(type).head();
    }
    heads.rank(findings, findings, 0, count);
    int touched = 0;
    for (int i = 0; i < count; i++) {
      touched += BranchFree.intAt(tails, findings[i] * tailLength);
    }
    stage.touched = touched;
    for (int i = 0; i < count; i++) {
      findings[i] = settle(SearchKey.of(batch[from + i]).as(type), findings[i]);
    }
    return findings;
  }

  @Override
  public byte[] keyAt(long rank) {
    byte[] head = ByteBuffer.allocate(Long.BYTES).putLong(heads.keyAt(rank)).array();
    byte[] key = Arrays.copyOf(head, keyLength);
    BranchFree.copy(tails, rank * tailLength, key, keyLength - tailLength, tailLength);
    return key;
  }

  /** Takes the first rank whose head is not below the key's. */
  private long settle(SearchKey key, long first) {
    int order = compare(first, key);
    return order > 0 ? ~first : order == 0 ? first : gallop(key, first);
  }

  private long gallop(SearchKey key, long first) {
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
