package io.minwep.internal.scan;

import static io.minwep.internal.format.ByteKeys.WIDE;

import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.AddressLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;

/** Decodes the addresses of {@link AddressLayout}: the first of each range, or the last. */
final class AddressDecoder implements Decoder {
  private final IntegerSearch heads;
  private final StringColumn remainders;

  /** Where in a remainder the wanted address is. */
  private final int field;

  AddressDecoder(Region file, Header header, IntegerSearch heads, boolean ends) {
    Section section = header.section(Section.ADDRESSES).orElseThrow();
    boolean dictionary = AddressLayout.of(section.parameter()).dictionary();
    this.heads = heads;
    remainders = StringColumn.at(section.in(file), dictionary, header.keys());
    field = ends ? WIDE : 0;
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    int count = (int) (to - from);
    heads.read(from, block.numbers, count);
    byte[] keys = block.reserve(count * WIDE);
    for (int i = 0; i < count; i++) {
      long remainder = remainders.offset(from + i) + field;
      long high = remainders.bytes().getLong(remainder);
      long low = remainders.bytes().getLong(remainder + Long.BYTES);
      Words.putBigEndian(keys, i * WIDE, AddressLayout.baseHigh(block.numbers[i]) + high);
      Words.putBigEndian(
          keys, i * WIDE + Long.BYTES, AddressLayout.baseLow(block.numbers[i]) + low);
      block.starts[i + 1] = (i + 1) * WIDE;
    }
    block.setRanks(from, count);
  }
}
