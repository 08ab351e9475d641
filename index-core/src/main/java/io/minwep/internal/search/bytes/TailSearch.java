package io.minwep.internal.search.bytes;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyWords;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.integer.IntegerSearch;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Searches keys such as hashes, whose head is their first eight bytes. The rest is their
 * <i>tail</i>.
 */
final class TailSearch extends HeadSearch {
  private final Region tails;
  private final int keyLength;
  private final int tailLength;

  TailSearch(Region file, Header header, IntegerSearch heads) {
    super(file, header, heads);
    Section section = header.section(Section.TAILS).orElseThrow();
    tails = section.in(file);
    keyLength = section.parameter();
    tailLength = Section.tailLength(keyLength);
  }

  @Override
  public byte[] keyAt(long rank) {
    byte[] head = ByteBuffer.allocate(Long.BYTES).putLong(heads.keyAt(rank)).array();
    byte[] key = Arrays.copyOf(head, keyLength);
    tails.copyTo(rank * tailLength, key, keyLength - tailLength, tailLength);
    return key;
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    int count = (int) (to - from);
    heads.read(from, block.numbers, count);
    byte[] encoded = block.fetch(tails, from * tailLength, count * tailLength);
    byte[] keys = block.reserve(count * keyLength);
    for (int i = 0; i < count; i++) {
      KeyWords.putBigEndian(keys, i * keyLength, block.numbers[i]);
      KeyWords.copyLoosely(encoded, i * tailLength, keys, i * keyLength + Long.BYTES, tailLength);
      block.starts[i + 1] = (i + 1) * keyLength;
    }
    block.setRanks(from, count);
  }

  @Override
  long head(byte[] key, int length) {
    return KeyWords.head(key, length);
  }

  @Override
  int compareRest(long rank, byte[] key, int length) {
    return StoredKeys.compare(tails, rank * tailLength, keyLength, key, length, Long.BYTES);
  }

  @Override
  boolean matches(long rank, byte[] key, int length) {
    return length == keyLength
        && (StoredKeys.difference(tails, rank * tailLength, key, Long.BYTES, length)
                | (heads.keyAt(rank) ^ head(key, length)))
            == 0;
  }

  @Override
  int prefetchRest(long rank) {
    return tails.getInt(rank * tailLength);
  }
}
