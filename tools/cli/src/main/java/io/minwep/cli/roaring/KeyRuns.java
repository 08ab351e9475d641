package io.minwep.cli.roaring;

import io.minwep.IndexCursor;
import io.minwep.cli.input.InputException;
import io.minwep.internal.format.KeyEncoding;

/** Walks a selection's keys and ranges as disjoint runs of unsigned numbers, in ascending order. */
final class KeyRuns {
  private final String name;
  private final boolean skipsRepeats;
  private final Selection[] parts;
  private final KeyEncoding type;
  private final boolean hasRanges;
  private final IndexCursor cursor;
  private final long mask;
  private int part = -1;
  private long ranksLeft;
  private boolean started;
  private long first;
  private long last;

  KeyRuns(String name, Selection keys, boolean skipsRepeats) {
    this.name = name;
    this.skipsRepeats = skipsRepeats;
    parts = keys.inUnsignedOrder();
    type = keys.type();
    hasRanges = keys.index().hasRanges();
    cursor = keys.index().cursor();
    mask = -1L >>> (Long.SIZE - Byte.SIZE * type.bytes());
  }

  /** Moves to the next run, and tells whether there is one. */
  boolean next() throws InputException {
    while (nextRank()) {
      Selection bounds = parts[part];
      long key = cursor.key();
      long end = hasRanges ? cursor.end() : key;
      long from = type.compare(key, bounds.least()) < 0 ? bounds.least() : key;
      long to = type.compare(end, bounds.greatest()) > 0 ? bounds.greatest() : end;
      if (type.compare(from, to) > 0) {
        continue;
      }
      // Stored ranges are disjoint unless they are identical.
      if (!started || Long.compareUnsigned(from & mask, last) > 0) {
        started = true;
        first = from & mask;
        last = to & mask;
        return true;
      }
      if (!skipsRepeats) {
        throw new InputException(
            name,
            "it has %s more than once, and a bitmap cannot; pass --keys-only to write each key once"
                .formatted(type.format(key)));
      }
    }
    return false;
  }

  long first() {
    return first;
  }

  long last() {
    return last;
  }

  /** Never steps past a part's last rank, as the next may be in a shard that is not open. */
  private boolean nextRank() {
    if (ranksLeft > 0) {
      ranksLeft--;
      return cursor.next();
    }
    while (part + 1 < parts.length) {
      Selection keys = parts[++part];
      if (keys.firstRank() < keys.endRank()) {
        ranksLeft = keys.endRank() - keys.firstRank() - 1;
        return cursor.seekRank(keys.firstRank());
      }
    }
    return false;
  }
}
