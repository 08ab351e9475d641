package io.minwep.internal.search.bytes;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.search.integer.BatchScratch;
import io.minwep.internal.search.integer.IntegerSearch;
import java.lang.foreign.MemorySegment;

/**
 * Answers lookups of byte keys. A <i>finding</i> is the rank of the first equal key, or else the
 * complement of the number of smaller keys. Failures are those of {@link IntegerSearch}.
 */
public abstract class BytesSearch {
  /** The most keys in a batch. */
  public static final int BATCH = BatchScratch.KEYS;

  /** Returns the search for a file's layout. */
  public static BytesSearch of(MemorySegment file, Header header) {
    return header.section(Section.NODES).isPresent()
        ? new NodeSearch(file, header)
        : new TailSearch(file, header);
  }

  /** Returns the number of keys below that of a finding. */
  public static long rank(long finding) {
    return finding ^ (finding >> 63);
  }

  /** Counts the keys below this one. */
  public long rank(SearchKey key) {
    return rank(find(key));
  }

  /** Returns a key's finding. */
  public abstract long find(SearchKey key);

  /** Returns the findings of up to {@link #BATCH} keys, in an array that the thread uses again. */
  public long[] find(KeyEncoding type, byte[][] keys, int from, int count) {
    long[] findings = BatchScratch.ofThisThread().findings;
    for (int i = 0; i < count; i++) {
      findings[i] = find(SearchKey.of(keys[from + i]).as(type));
    }
    return findings;
  }

  /** Returns the key of a rank that the caller has checked. */
  public abstract byte[] keyAt(long rank);
}
