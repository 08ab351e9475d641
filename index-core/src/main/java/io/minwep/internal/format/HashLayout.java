package io.minwep.internal.format;

import io.minwep.internal.MoreMath;

/**
 * The hash table, in which a lookup reads one <i>cell</i> of two entries and never probes further.
 *
 * <pre>
 *   | cells: 2,048 for each part | pilots: 512 bytes for each part | padding |
 *
 *   hash --> bucket --> its pilot --(hash, pilot)--> a cell in the bucket's part
 * </pre>
 *
 * <p>The builder tries pilots for each bucket until all of its keys fit. Among keys that were
 * chosen to collide, a bucket may fit nowhere. It gets {@link #NO_PILOT}, and its keys are left to
 * the ordered search, which bounds the worst case.
 *
 * <p>For byte keys an entry is a fingerprint above the rank of the first equal key, and unused
 * entries are all ones. Integer keys now get a {@link CuckooLayout}. In older files, an entry is a
 * stored key, and unused entries repeat the least.
 *
 * @param parts the number of parts
 * @param entryBytes the width of an entry
 */
public record HashLayout(long parts, int entryBytes) {
  /** The number of cells in a part. */
  public static final int CELLS = 2048;

  /** The number of entries in a cell. */
  public static final int CELL_ENTRIES = 2;

  /** The number of buckets in a part. */
  public static final int BUCKETS = 512;

  /** The pilot of a bucket that is not in the table. */
  public static final int NO_PILOT = 0;

  /**
   * Fills four fifths of the entries. With fewer, 32-bit keys could exceed their profile's size.
   */
  private static final int KEYS_PER_PART = 3330;

  private static final int MIN_FINGERPRINT_BITS = 8;
  private static final int WIDE_ENTRY_BYTES = 6;
  private static final long FIRST = 0x9e3779b97f4a7c15L;
  private static final long SECOND = 0xd1342543de82ef95L;

  /** Returns the layout for a number of keys. */
  public static HashLayout holding(KeyEncoding encoding, long keys) {
    return new HashLayout(MoreMath.ceilDiv(keys, KEYS_PER_PART), entryBytes(encoding, keys));
  }

  /** Returns the layout of a section. */
  public static HashLayout of(Section section) {
    int entryBytes = section.parameter();
    return new HashLayout(
        section.length() / ((long) CELLS * CELL_ENTRIES * entryBytes + BUCKETS), entryBytes);
  }

  /** Hashes a stored integer key. */
  public static long hash(long key) {
    long mixed = key * FIRST;
    return (mixed ^ (mixed >>> 32)) * SECOND;
  }

  /** Hashes the first {@code length} bytes of an array, sixteen at a time. */
  public static long hash(byte[] key, int length) {
    long state = length;
    int at = 0;
    for (; at + 2 * Long.BYTES < length; at += 2 * Long.BYTES) {
      state = fold(state, KeyWords.whole(key, at), KeyWords.whole(key, at + Long.BYTES));
    }
    return hash(
        fold(
            state,
            KeyWords.padded(key, length, at),
            KeyWords.padded(key, length, at + Long.BYTES)));
  }

  /** Returns the cell, within its part, that a pilot gives a hash. */
  public static int cellInPart(long hash, int pilot) {
    return ((int) hash * (2 * pilot + 1)) >>> Integer.numberOfLeadingZeros(CELLS - 1);
  }

  /** Returns the number of bits that an entry for a byte key gives to its rank. */
  public static int rankBits(long size) {
    return Long.SIZE - Long.numberOfLeadingZeros(size);
  }

  /** Returns the entry for a byte key of rank 0. */
  public long fingerprint(long hash, int rankBits) {
    return (hash * FIRST) >>> (Long.SIZE - entryBytes * Byte.SIZE + rankBits) << rankBits;
  }

  /** Returns the bucket of a hash, counted over all parts. */
  public long bucket(long hash) {
    return Math.multiplyHigh(hash >>> 1, 2 * parts * BUCKETS);
  }

  /** Returns the part of a hash. */
  public long part(long hash) {
    return bucket(hash) >>> Integer.numberOfTrailingZeros(BUCKETS);
  }

  /** Returns the bucket of a hash, within its part. */
  public int bucketInPart(long hash) {
    return (int) bucket(hash) & (BUCKETS - 1);
  }

  /** Returns the offset of the pilots. */
  public long pilotsOffset() {
    return parts * CELLS * CELL_ENTRIES * entryBytes;
  }

  static boolean fits(Header header, Section section) {
    if (section.parameter() != entryBytes(header.encoding(), header.keys())) {
      return false;
    }
    HashLayout layout = of(section);
    return layout.parts > 0
        && section.length()
            == layout.pilotsOffset() + layout.parts * BUCKETS + ColumnLayout.PADDING;
  }

  private static int entryBytes(KeyEncoding encoding, long size) {
    if (!encoding.isBytes()) {
      return encoding.bytes();
    }
    return rankBits(size) + MIN_FINGERPRINT_BITS <= Integer.SIZE ? Integer.BYTES : WIDE_ENTRY_BYTES;
  }

  private static long fold(long state, long first, long second) {
    long a = first ^ FIRST;
    long b = second ^ SECOND ^ state;
    return (a * b) ^ Math.multiplyHigh(a, b);
  }
}
