package io.minwep.builder.internal.write;

import static io.minwep.builder.internal.write.CuckooRing.PART_CELLS;
import static io.minwep.builder.internal.write.CuckooRing.PART_KEYS;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.MoreMath;
import io.minwep.internal.format.CuckooLayout;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the section that {@link CuckooLayout} describes, in a bounded heap. This sorts the keys by
 * the part of their first cell, and {@link CuckooRing} places them. They are divided among spools
 * as often as it takes for one spool's parts to fit in memory.
 */
final class CuckooWriter {
  /** Takes 8 MiB. */
  private static final int PARTS_IN_MEMORY = 1024;

  /** Parts lie a cache line more than their keys apart, or their ends would share cache sets. */
  private static final int STRIDE = PART_KEYS + 8;

  private static final int GATHERED_KEYS = 128;

  private final TempFolder scratch;
  private final CuckooLayout layout;
  private final CuckooRing ring;
  private final long[] block = new long[4096];

  /** The keys of the parts that are in memory. */
  private final long[] parts;

  /** How many keys each has. One more than fit stands for any number that do not. */
  private final int[] counts;

  private CuckooWriter(TempFolder scratch, CuckooLayout layout, CuckooRing ring, long partCount) {
    this.scratch = scratch;
    this.layout = layout;
    this.ring = ring;
    counts = new int[(int) Math.min(partCount, PARTS_IN_MEMORY)];
    parts = new long[counts.length * STRIDE];
  }

  /** Writes the table of a tree's integer keys. */
  static Section write(ChunkWriter out, TempFolder scratch, TreeKeys keys) throws IOException {
    SectionWriter section = new SectionWriter(out);
    CuckooLayout layout = CuckooLayout.holding(keys.encoding(), keys.count());
    CuckooRing ring = new CuckooRing(layout, section, keys.least(), keys.greatest());
    long partCount = MoreMath.ceilDiv(layout.firstCells(), PART_CELLS);
    CuckooWriter writer = new CuckooWriter(scratch, layout, ring, partCount);
    writer.writeParts(receiver -> replayDistinct(keys, receiver), 0, partCount);
    int parameter = ring.finish() ? CuckooLayout.OVERFLOWED : CuckooLayout.COMPLETE;
    return section.finish(Section.CUCKOO, true, parameter);
  }

  /** Writes the parts {@code from <= i < to}, given all their keys. */
  private void writeParts(TreeKeys.Source keys, long from, long to) throws IOException {
    if (to - from > counts.length) {
      try (PartSpools spools = new PartSpools(scratch, from, to, counts.length)) {
        divide(keys, spools);
        spools.drain((spool, first, end) -> writeParts(it -> replay(spool, it), first, end));
      }
      return;
    }
    Arrays.fill(counts, 0);
    keys.replay((some, count) -> collect(some, count, from));
    for (int part = 0; part < to - from; part++) {
      ring.place(parts, part * STRIDE, counts[part]);
    }
  }

  /** Gathers a few keys for each spool, since it takes many at once far faster than one by one. */
  private void divide(TreeKeys.Source source, PartSpools spools) throws IOException {
    long[][] gathered = new long[spools.count()][GATHERED_KEYS];
    int[] sizes = new int[spools.count()];
    source.replay(
        (keys, count) -> {
          for (int i = 0; i < count; i++) {
            int spool = spools.indexOf(partOf(keys[i]));
            gathered[spool][sizes[spool]++] = keys[i];
            if (sizes[spool] == GATHERED_KEYS) {
              put(spools.get(spool), gathered[spool], GATHERED_KEYS);
              sizes[spool] = 0;
            }
          }
        });
    for (int spool = 0; spool < sizes.length; spool++) {
      put(spools.get(spool), gathered[spool], sizes[spool]);
    }
  }

  private void put(Spool spool, long[] keys, int count) throws IOException {
    if (layout.entryBytes() == Long.BYTES) {
      spool.putLongs(keys, count);
    } else {
      spool.putInts(keys, count);
    }
  }

  private void collect(long[] keys, int count, long firstPart) {
    for (int i = 0; i < count; i++) {
      int part = (int) (partOf(keys[i]) - firstPart);
      if (counts[part] <= PART_KEYS) {
        parts[part * STRIDE + counts[part]++] = keys[i];
      }
    }
  }

  private long partOf(long key) {
    return layout.firstCell(HashLayout.hash(key)) >>> Integer.numberOfTrailingZeros(PART_CELLS);
  }

  private void replay(Spool spool, KeyConsumer receiver) throws IOException {
    for (Spool.Reader in = spool.reader(); in.hasNext(); ) {
      receiver.add(
          block, layout.entryBytes() == Long.BYTES ? in.nextLongs(block) : in.nextInts(block));
    }
  }

  private static void replayDistinct(TreeKeys keys, KeyConsumer receiver) throws IOException {
    long[] last = {~keys.least()};
    long[] distinct = new long[4096];
    keys.source()
        .replay(
            (sorted, count) -> {
              for (int from = 0; from < count; from += distinct.length) {
                int to = Math.min(from + distinct.length, count);
                receiver.add(distinct, copyDistinct(last[0], sorted, from, to, distinct));
                last[0] = sorted[to - 1];
              }
            });
  }

  /** Copies the keys that differ from the one before, and returns how many those are. */
  private static int copyDistinct(long before, long[] sorted, int from, int to, long[] distinct) {
    int count = 0;
    long previous = before;
    for (int i = from; i < to; previous = sorted[i++]) {
      if (sorted[i] != previous) {
        distinct[count++] = sorted[i];
      }
    }
    return count;
  }
}
