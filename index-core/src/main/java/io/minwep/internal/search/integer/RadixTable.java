package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.TABLE_BUCKETS;
import static io.minwep.internal.format.SketchLayout.TABLE_LAST_BUCKET;
import static io.minwep.internal.format.SketchLayout.TABLE_ORIGIN;
import static io.minwep.internal.format.SketchLayout.TABLE_SHIFT;
import static io.minwep.internal.format.WindowLayout.SUB_TABLE_BYTES;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.SketchLayout;
import io.minwep.internal.format.WindowLayout;
import io.minwep.internal.memory.Region;

/** Leads from a key to the start of its window, as {@link WindowLayout} describes. */
record RadixTable(
    long origin,
    int shift,
    int lastBucket,
    boolean spansAll,
    boolean nested,
    Region subTables,
    Region starts,
    boolean shortStarts) {
  static RadixTable of(Region bytes, boolean nested, int startBytes, Header header) {
    long origin = bytes.getLong(TABLE_ORIGIN);
    int shift = bytes.getInt(TABLE_SHIFT);
    int lastBucket = bytes.getInt(TABLE_LAST_BUCKET);
    Region buckets = bytes.slice(TABLE_BUCKETS);
    return new RadixTable(
        origin,
        shift,
        lastBucket,
        origin == header.least() && (header.greatest() - origin) >>> shift == lastBucket,
        nested,
        buckets,
        buckets.slice(nested ? (lastBucket + 1L) * SUB_TABLE_BYTES : 0),
        startBytes == Short.BYTES);
  }

  long start(long key) {
    long index =
        spansAll ? (key - origin) >>> shift : SketchLayout.bucket(key, origin, shift, lastBucket);
    if (nested) {
      long at = index * SUB_TABLE_BYTES;
      index =
          WindowLayout.startIndex(key, subTables.getLong(at), subTables.getLong(at + Long.BYTES));
    }
    return shortStarts
        ? Short.toUnsignedLong(starts.getShort(index * Short.BYTES))
        : Integer.toUnsignedLong(starts.getInt(index * Integer.BYTES));
  }
}
