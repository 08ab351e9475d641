package io.minwep.internal.search.bytes;

import static io.minwep.internal.format.ByteKeys.WIDE;

import io.minwep.internal.column.AdjacentRanges;
import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.AddressLayout;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyWords;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.integer.IntegerSearch;

/** Searches the IP addresses, and their ranges, that {@link AddressLayout} describes. */
final class AddressSearch extends HeadSearch {
  /** Where in a remainder the key is. */
  private static final int START = 0;

  /** Where the last key of its range is: after the key, or without ranges the key itself. */
  private final int end;

  private final StringColumn remainders;
  private final boolean ranges;
  private final AdjacentRanges adjacent;

  AddressSearch(Region file, Header header, IntegerSearch heads) {
    super(file, header, heads);
    Section section = header.section(Section.ADDRESSES).orElseThrow();
    AddressLayout layout = AddressLayout.of(section.parameter());
    remainders = StringColumn.at(section.in(file), layout.dictionary(), header.keys());
    ranges = layout.ranges();
    adjacent = AdjacentRanges.of(file, header);
    end = ranges ? WIDE : START;
  }

  @Override
  public byte[] keyAt(long rank) {
    return read(rank, START);
  }

  @Override
  public byte[] endAt(long rank) {
    return read(rank, end);
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    decode(START, from, (int) (to - from), block);
  }

  @Override
  public void decodeEnds(long rank, long from, long to, KeyBlock block) {
    decode(end, from, (int) (to - from), block);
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
    long high = AddressLayout.high(key, length);
    long low = AddressLayout.low(key, length);
    int order = compare(head(key, length), remainders.offset(rank) + START, high, low);
    return order != 0 ? order : WIDE - length;
  }

  @Override
  int prefetchRest(long rank) {
    return remainders.bytes().getInt(remainders.offset(rank));
  }

  private long enclosing(long encodedRank, long high, long low) {
    if (!ranges || encodedRank >= -1) {
      return encodedRank | (encodedRank >> 63);
    }
    long before = ~encodedRank - 1;
    return adjacent.reachesNext(before)
            || compare(heads.keyAt(before), remainders.offset(before) + end, high, low) >= 0
        ? before
        : -1;
  }

  private int compare(long head, long remainder, long high, long low) {
    long storedHigh = high(head, remainder);
    long storedLow = low(head, remainder);
    return storedHigh != high
        ? Long.compareUnsigned(storedHigh, high)
        : Long.compareUnsigned(storedLow, low);
  }

  private byte[] read(long rank, int field) {
    byte[] key = new byte[WIDE];
    put(heads.keyAt(rank), remainders.offset(rank) + field, key, 0);
    return key;
  }

  private void decode(int field, long from, int count, KeyBlock block) {
    heads.read(from, block.numbers, count);
    byte[] keys = block.reserve(count * WIDE);
    for (int i = 0; i < count; i++) {
      put(block.numbers[i], remainders.offset(from + i) + field, keys, i * WIDE);
      block.starts[i + 1] = (i + 1) * WIDE;
    }
    block.setRanks(from, count);
  }

  private void put(long head, long remainder, byte[] into, int at) {
    KeyWords.putBigEndian(into, at, high(head, remainder));
    KeyWords.putBigEndian(into, at + Long.BYTES, low(head, remainder));
  }

  private long high(long head, long remainder) {
    return AddressLayout.baseHigh(head) + remainders.bytes().getLong(remainder);
  }

  private long low(long head, long remainder) {
    return AddressLayout.baseLow(head) + remainders.bytes().getLong(remainder + Long.BYTES);
  }
}
