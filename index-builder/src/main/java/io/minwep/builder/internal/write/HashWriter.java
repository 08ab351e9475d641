package io.minwep.builder.internal.write;

import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the section that {@link HashLayout} describes, in a bounded heap. Entries are divided
 * among spools by their part, as often as it takes for one spool's parts to fit in memory.
 */
final class HashWriter {
  /** Takes 8 MiB. */
  private static final int PARTS_IN_MEMORY = 128;

  private static final int FANOUT_BITS = 6;

  private interface EntrySink {
    void add(long hash, long entry) throws IOException;
  }

  private interface Entries {
    void forEach(EntrySink sink) throws IOException;
  }

  private final TempFolder scratch;
  private final SectionWriter section;
  private final HashLayout layout;

  /** An integer's hash is not spooled, since its entry is the key itself. */
  private final boolean integers;

  private final long unusedEntry;
  private final HashPart[] parts;

  private HashWriter(
      ChunkWriter out, TempFolder scratch, KeyEncoding encoding, long keys, long unusedEntry)
      throws IOException {
    this.scratch = scratch;
    this.unusedEntry = unusedEntry;
    section = new SectionWriter(out);
    layout = HashLayout.holding(encoding, keys);
    integers = !encoding.isBytes();
    parts = new HashPart[(int) Math.min(layout.parts(), PARTS_IN_MEMORY)];
    Arrays.setAll(parts, part -> new HashPart());
  }

  /** Writes the table of a tree's integer keys. */
  static Section writeIntegers(ChunkWriter out, TempFolder scratch, TreeKeys keys)
      throws IOException {
    return new HashWriter(out, scratch, keys.encoding(), keys.count(), keys.least())
        .write(
            sink -> {
              long[] previous = {~keys.least()};
              keys.source()
                  .replay(
                      (block, count) -> {
                        for (int i = 0; i < count; previous[0] = block[i++]) {
                          if (block[i] != previous[0]) {
                            sink.add(HashLayout.hash(block[i]), block[i]);
                          }
                        }
                      });
            });
  }

  /** Writes the table of sorted byte keys. */
  static Section writeBytes(
      ChunkWriter out, TempFolder scratch, KeyEncoding encoding, StringSpool keys)
      throws IOException {
    HashWriter writer = new HashWriter(out, scratch, encoding, keys.count(), -1);
    int rankBits = HashLayout.rankBits(keys.count());
    return writer.write(
        sink -> {
          byte[] previous = null;
          Spool.Reader in = keys.reader();
          for (long rank = 0; in.hasNext(); rank++) {
            byte[] key = in.nextString();
            if (!Arrays.equals(key, previous)) {
              long hash = HashLayout.hash(key, key.length);
              sink.add(hash, writer.layout.fingerprint(hash, rankBits) | rank);
            }
            previous = key;
          }
        });
  }

  private Section write(Entries entries) throws IOException {
    try (Spool pilots = new Spool(scratch)) {
      writeParts(entries, 0, layout.parts(), pilots);
      for (Spool.Reader in = pilots.reader(); in.hasNext(); ) {
        section.put(in.nextString(), 0, HashLayout.BUCKETS);
      }
    }
    section.putZeros(ColumnLayout.PADDING);
    return section.finish(Section.HASH, true, layout.entryBytes());
  }

  /** Writes the cells of the parts {@code from <= i < to}, given all their entries. */
  private void writeParts(Entries entries, long from, long to, Spool pilots) throws IOException {
    if (to - from > parts.length) {
      divide(entries, from, to, pilots);
      return;
    }
    entries.forEach((hash, entry) -> parts[(int) (layout.part(hash) - from)].add(hash, entry));
    long[] cells = new long[HashLayout.CELLS * HashLayout.CELL_ENTRIES];
    for (int part = 0; part < to - from; part++) {
      byte[] partPilots = new byte[HashLayout.BUCKETS];
      Arrays.fill(cells, unusedEntry);
      parts[part].place(layout, cells, partPilots);
      for (long entry : cells) {
        section.putNumber(entry, layout.entryBytes());
      }
      pilots.putString(partPilots);
    }
  }

  private void divide(Entries entries, long from, long to, Spool pilots) throws IOException {
    int shift =
        Long.SIZE
            - Long.numberOfLeadingZeros(
                Math.max((to - from - 1) >>> FANOUT_BITS, PARTS_IN_MEMORY - 1));
    Spool[] spools = new Spool[(int) ((to - from - 1) >>> shift) + 1];
    Arrays.setAll(spools, i -> new Spool(scratch));
    Closeable all = () -> Closeables.closeAll(spools);
    try (all) {
      entries.forEach(
          (hash, entry) -> put(spools[(int) ((layout.part(hash) - from) >>> shift)], hash, entry));
      for (int i = 0; i < spools.length; i++) {
        Spool spool = spools[i];
        long first = from + ((long) i << shift);
        writeParts(sink -> replay(spool, sink), first, Math.min(first + (1L << shift), to), pilots);
        spool.close();
      }
    }
  }

  private void put(Spool spool, long hash, long entry) throws IOException {
    if (layout.entryBytes() == Integer.BYTES) {
      spool.putInt((int) entry);
    } else {
      spool.putLong(entry);
    }
    if (!integers) {
      spool.putLong(hash);
    }
  }

  private void replay(Spool spool, EntrySink sink) throws IOException {
    for (Spool.Reader in = spool.reader(); in.hasNext(); ) {
      long entry = layout.entryBytes() == Integer.BYTES ? in.nextInt() : in.nextLong();
      sink.add(integers ? HashLayout.hash(entry) : in.nextLong(), entry);
    }
  }
}
