package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the section that {@link HashLayout} describes, in a bounded heap. Entries are divided
 * among spools by their part, as often as it takes for one spool's parts to fit in memory.
 */
final class HashWriter {
  /** Takes 8 MiB. */
  private static final int PARTS_IN_MEMORY = 128;

  private static final long UNUSED_ENTRY = -1;

  private interface EntrySink {
    void add(long hash, long entry) throws IOException;
  }

  private interface Entries {
    void forEach(EntrySink sink) throws IOException;
  }

  private final TempFolder scratch;
  private final SectionWriter section;
  private final HashLayout layout;
  private final HashPart[] parts;

  private HashWriter(ChunkWriter out, TempFolder scratch, KeyEncoding encoding, long keys)
      throws IOException {
    this.scratch = scratch;
    section = new SectionWriter(out);
    layout = HashLayout.holding(encoding, keys);
    parts = new HashPart[(int) Math.min(layout.parts(), PARTS_IN_MEMORY)];
    Arrays.setAll(parts, part -> new HashPart());
  }

  /** Writes the table of sorted byte keys. */
  static Section writeBytes(
      ChunkWriter out, TempFolder scratch, KeyEncoding encoding, StringSpool keys)
      throws IOException {
    HashWriter writer = new HashWriter(out, scratch, encoding, keys.count());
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
      Arrays.fill(cells, UNUSED_ENTRY);
      parts[part].place(layout, cells, partPilots);
      for (long entry : cells) {
        section.putNumber(entry, layout.entryBytes());
      }
      pilots.putString(partPilots);
    }
  }

  private void divide(Entries entries, long from, long to, Spool pilots) throws IOException {
    try (PartSpools spools = new PartSpools(scratch, from, to, PARTS_IN_MEMORY)) {
      entries.forEach(
          (hash, entry) -> put(spools.get(spools.indexOf(layout.part(hash))), hash, entry));
      spools.drain((spool, first, end) -> writeParts(it -> replay(spool, it), first, end, pilots));
    }
  }

  private void put(Spool spool, long hash, long entry) throws IOException {
    if (layout.entryBytes() == Integer.BYTES) {
      spool.putInt((int) entry);
    } else {
      spool.putLong(entry);
    }
    spool.putLong(hash);
  }

  private void replay(Spool spool, EntrySink sink) throws IOException {
    for (Spool.Reader in = spool.reader(); in.hasNext(); ) {
      long entry = layout.entryBytes() == Integer.BYTES ? in.nextInt() : in.nextLong();
      sink.add(in.nextLong(), entry);
    }
  }
}
