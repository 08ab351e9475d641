package io.minwep.internal.scan;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;

/** Joins keys of one length from their heads, which are in the tree, and their tails. */
final class TailDecoder implements Decoder {
  private final IntegerSearch heads;
  private final Region tails;
  private final int keyLength;

  TailDecoder(Region file, Header header, IntegerSearch heads) {
    Section section = header.section(Section.TAILS).orElseThrow();
    this.heads = heads;
    tails = section.in(file);
    keyLength = section.parameter();
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    int count = (int) (to - from);
    int tailLength = Section.tailLength(keyLength);
    heads.read(from, block.numbers, count);
    byte[] encoded = block.fetch(tails, from * tailLength, count * tailLength);
    byte[] keys = block.reserve(count * keyLength);
    for (int i = 0; i < count; i++) {
      Words.putBigEndian(keys, i * keyLength, block.numbers[i]);
      Words.copyLoosely(encoded, i * tailLength, keys, i * keyLength + Long.BYTES, tailLength);
      block.starts[i + 1] = (i + 1) * keyLength;
    }
    block.setRanks(from, count);
  }
}
