package io.minwep.internal.search.bytes;

import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.kernel.Prefetch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An ordered search of one file's byte keys, and of any ranges that they start. */
abstract class FileSearch extends BytesSearch {
  /** The ranges' last keys, stored whole. Null without ranges, or if the layout holds them. */
  private final @Nullable StringColumn ends;

  FileSearch(Region file, Header header) {
    Section section = header.section(Section.ENDS).orElse(null);
    ends = section == null ? null : StringColumn.at(section.in(file), false, header.keys());
  }

  @Override
  public final void find(byte[][] keys, long[] encodedRanks, int from, int to) {
    for (int start = from; start < to; start += ROUND) {
      findRound(keys, encodedRanks, start, Math.min(start + ROUND, to));
    }
  }

  @Override
  public byte[] endAt(long rank) {
    return ends == null ? keyAt(rank) : ends.get(rank);
  }

  @Override
  public void decodeEnds(long rank, long from, long to, KeyBlock block) {
    if (ends == null) {
      decode(rank, from, to, block);
      return;
    }
    int count = (int) (to - from);
    for (int i = 0; i < count; i++) {
      block.starts[i + 1] =
          block.starts[i] + Objects.checkIndex(ends.length(from + i), ByteKeys.MAX_LENGTH + 1);
    }
    int length = block.starts[count];
    ends.bytes().copyTo(ends.offset(from), block.reserve(length), 0, length);
    block.setRanks(from, count);
  }

  @Override
  long enclosing(long encodedRank, byte[] key, int length) {
    // A key below all the ranges gives ~0 = -1.
    if (ends == null || encodedRank >= -1) {
      return encodedRank | (encodedRank >> 63);
    }
    long before = ~encodedRank - 1;
    int order =
        StoredKeys.compare(ends.bytes(), ends.offset(before), ends.length(before), key, length, 0);
    return order >= 0 ? before : -1;
  }

  /** Finds up to {@link #ROUND} keys, with their cache misses overlapped. */
  abstract void findRound(byte[][] keys, long[] encodedRanks, int from, int to);

  /** Tells whether the key at a rank equals this one, without searching. */
  abstract boolean matches(long rank, byte[] key, int length);

  /** Reads what {@link #matches} will, and returns a sum for {@link Prefetch}. */
  abstract int prefetch(long rank);
}
