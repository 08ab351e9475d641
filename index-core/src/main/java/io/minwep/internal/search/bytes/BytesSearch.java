package io.minwep.internal.search.bytes;

import io.minwep.internal.column.FileValues;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.integer.HashTable;
import io.minwep.internal.search.integer.IntegerSearch;

/**
 * Looks up byte keys. Encoded ranks, batches and failures are as in {@link IntegerSearch}.
 *
 * <p>A single key is the first {@code length} bytes of an array, and is searched where it is. A key
 * in a batch is a whole array.
 */
public abstract class BytesSearch implements Decoder {
  /** Keys per round of a batch: more cache misses than a core keeps in flight. */
  static final int ROUND = 64;

  /** Assembles the fastest search that a file's sections allow. */
  public static BytesSearch of(Region file, Header header, IntegerSearch heads, FileValues values) {
    FileSearch ordered;
    if (header.section(Section.ADDRESSES).isPresent()) {
      ordered = new AddressSearch(file, header, heads);
    } else if (header.section(Section.NODES).isPresent()) {
      ordered = new NodeSearch(file, header, heads);
    } else {
      ordered = new TailSearch(file, header, heads);
    }
    HashTable table = header.hasRanges() ? null : HashTable.of(file, header);
    return table == null ? ordered : new HashedSearch(ordered, table, values, header.keys());
  }

  /** Returns the key at a rank, which the caller has checked. */
  public abstract byte[] keyAt(long rank);

  /** Returns the last key of the range at a rank, which the caller has checked. */
  public byte[] endAt(long rank) {
    return keyAt(rank);
  }

  /** As {@link #decode}, for the last keys of ranges. */
  public void decodeEnds(long rank, long from, long to, KeyBlock block) {
    decode(rank, from, to, block);
  }

  /** Returns a key's encoded rank. */
  public abstract long find(byte[] key, int length);

  /** Calls {@link #find(byte[], int)} for a batch. */
  public abstract void find(byte[][] keys, long[] encodedRanks, int from, int to);

  /** Returns the rank of the first equal key, or of the range that holds the key, or -1. */
  public long indexOf(byte[] key, int length) {
    return enclosing(find(key, length), key, length);
  }

  /** Calls {@link #indexOf(byte[], int)} for a batch. */
  public void indexOf(byte[][] keys, long[] ranks, int from, int to) {
    find(keys, ranks, from, to);
    for (int i = from; i < to; i++) {
      ranks[i] = enclosing(ranks[i], keys[i], keys[i].length);
    }
  }

  /** As {@link #indexOf(byte[], int)}, for a caller that reads the key's value next. */
  public long indexOfForValue(byte[] key, int length) {
    return indexOf(key, length);
  }

  /** As {@link #indexOf(byte[], int)}, for the IPv6 form of an IPv4 address. */
  public long indexOfIpv4(int address) {
    KeyCopy copy = KeyCopy.ofIpv4(address);
    return copy.release(indexOf(copy.bytes(), copy.length()));
  }

  /** Counts the keys below this one. */
  public long rank(byte[] key, int length) {
    return IntegerSearch.decodeRank(find(key, length));
  }

  /** Counts the keys that are not above this one. */
  public final long rankAfter(byte[] key, int length) {
    KeyCopy next = KeyCopy.successorOf(key, length);
    return next.release(rank(next.bytes(), next.length()));
  }

  /** Turns a key's encoded rank into the result of {@link #indexOf(byte[], int)}. */
  long enclosing(long encodedRank, byte[] key, int length) {
    return encodedRank | (encodedRank >> 63);
  }
}
