package io.minwep.internal.search.bytes;

import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.AddressLayout;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.integer.IntegerSearch;
import java.nio.ByteBuffer;

/** Searches the IP addresses, and their ranges, that {@link AddressLayout} describes. */
final class AddressSearch extends HeadSearch {
  /** Where in a remainder the key is, and the end of its range. */
  private static final int START = 0;

  private static final int END = ByteKeys.WIDE;

  private final StringColumn remainders;
  private final boolean ranges;

  AddressSearch(Region file, Header header, IntegerSearch heads) {
    super(header, heads);
    Section section = header.section(Section.ADDRESSES).orElseThrow();
    AddressLayout layout = AddressLayout.of(section.parameter());
    remainders = StringColumn.at(section.in(file), layout.dictionary(), header.keys());
    ranges = layout.ranges();
  }

  @Override
  public byte[] keyAt(long rank) {
    return read(rank, START);
  }

  @Override
  public byte[] endAt(long rank) {
    return read(rank, ranges ? END : START);
  }

  /** The head is the whole of an IPv4 address, so there is no remainder to compare. */
  @Override
  public long indexOfIpv4(int address) {
    long head = AddressLayout.headOfIpv4(address);
    return enclosing(heads.find(head), 0, AddressLayout.baseLow(head));
  }

  @Override
  long enclosing(long encodedRank, byte[] key, int length) {
    return enclosing(encodedRank, AddressLayout.high(key, length), AddressLayout.low(key, length));
  }

  @Override
  long head(byte[] key, int length) {
    return AddressLayout.head(key, length);
  }

  /** The bound of a prefix search may be shorter or longer than an address. */
  @Override
  int compareRest(long rank, byte[] key, int length) {
    int order =
        compare(rank, START, AddressLayout.high(key, length), AddressLayout.low(key, length));
    return order != 0 ? order : ByteKeys.WIDE - length;
  }

  @Override
  int prefetch(long rank) {
    return remainders.bytes().getInt(remainders.offset(rank));
  }

  private long enclosing(long encodedRank, long high, long low) {
    if (!ranges || encodedRank >= -1) {
      return encodedRank | (encodedRank >> 63);
    }
    long before = ~encodedRank - 1;
    return compare(before, END, high, low) >= 0 ? before : -1;
  }

  private int compare(long rank, int field, long high, long low) {
    long head = heads.keyAt(rank);
    long remainder = remainders.offset(rank) + field;
    long storedHigh = AddressLayout.baseHigh(head) + remainders.bytes().getLong(remainder);
    long storedLow =
        AddressLayout.baseLow(head) + remainders.bytes().getLong(remainder + Long.BYTES);
    return storedHigh != high
        ? Long.compareUnsigned(storedHigh, high)
        : Long.compareUnsigned(storedLow, low);
  }

  private byte[] read(long rank, int field) {
    long head = heads.keyAt(rank);
    long remainder = remainders.offset(rank) + field;
    return ByteBuffer.allocate(ByteKeys.WIDE)
        .putLong(AddressLayout.baseHigh(head) + remainders.bytes().getLong(remainder))
        .putLong(AddressLayout.baseLow(head) + remainders.bytes().getLong(remainder + Long.BYTES))
        .array();
  }
}
