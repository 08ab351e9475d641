package io.minwep.builder.internal.write;

import io.minwep.Profile;
import io.minwep.ValueType;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.AddressLayout;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Spools sorted rows, one spool per column. A column's best encoding is known only after the last
 * row, so the index is written from these spools at the end.
 */
public final class RowSpool implements Closeable {
  private final TempFolder scratch;
  private final StringSpool keys;
  private final Spool rangeEnds;
  private final StringSpool values;
  private final Spool positions;
  private long lastPosition;

  /** Starts an empty table. */
  public RowSpool(TempFolder scratch) {
    this.scratch = scratch;
    keys = new StringSpool(scratch);
    rangeEnds = new Spool(scratch);
    values = new StringSpool(scratch);
    positions = new Spool(scratch);
  }

  /** Adds the next row. */
  public void add(Row row) throws IOException {
    keys.add(row.key());
    rangeEnds.putString(row.endIfRange());
    values.add(row.value());
    positions.putVarLong(row.position() ^ lastPosition); // Neighbours differ in few bits.
    lastPosition = row.position();
  }

  /** Replays every row, in order. */
  public void replay(RowConsumer receiver) throws IOException {
    Spool.Reader key = keys.reader();
    Spool.Reader ends = rangeEnds.reader();
    Spool.Reader value = values.reader();
    Spool.Reader positionBits = positions.reader();
    for (long position = 0; key.hasNext(); ) {
      position ^= positionBits.nextVarLong();
      receiver.add(new Row(key.nextString(), ends.nextString(), value.nextString(), position));
    }
  }

  /** Writes the rows through an empty writer, and publishes the index. */
  public void publish(IndexWriter writer, KeyEncoding encoding, boolean ranges, ValueType type)
      throws IOException {
    boolean packed = writer.profile() == Profile.PACKED;
    boolean addresses =
        encoding == KeyEncoding.IP
            && writer.profile() != Profile.COMPACT
            && AddressWriter.suits(keys, ranges);
    try (KeyWriter keyWriter = new KeyWriter(scratch, encoding, keys)) {
      if (addresses) {
        KeyWriter.writeHeads(writer, keys, key -> AddressLayout.head(key, key.length));
      } else {
        keyWriter.writeTree(writer);
      }
      writer.publish(
          keys.count(),
          (out, written) -> {
            List<Section> sections = new ArrayList<>();
            if (addresses) {
              sections.add(AddressWriter.write(out, scratch, this::forEachRange, ranges, packed));
            } else {
              sections.addAll(keyWriter.writeRest(out));
              if (ranges) {
                sections.add(writeEnds(new SectionWriter(out), encoding, packed));
              }
            }
            if (ranges && (addresses || !encoding.isBytes()) && writer.spendsOnSpeed()) {
              AdjacentWriter.tryWrite(out, this::forEachRange).ifPresent(sections::add);
            }
            if (encoding.isBytes()
                && !ranges
                && writer.wantsHashTable(keys.count())
                && !areHashes(sections, written)) {
              sections.add(HashWriter.writeBytes(out, scratch, encoding, keys));
            }
            if (type != ValueType.NONE) {
              sections.add(ValueWriter.write(out, type, values, packed));
            }
            close();
            return sections;
          });
    }
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(keys, rangeEnds, values, positions);
  }

  /** Evenly spread keys of one length are found as quickly by their spline as by a hash table. */
  private static boolean areHashes(List<Section> sections, List<Section> written) {
    return written.stream().anyMatch(it -> it.kind() == Section.SPLINE)
        && sections.stream().anyMatch(it -> it.kind() == Section.TAILS);
  }

  private Section writeEnds(SectionWriter section, KeyEncoding encoding, boolean packed)
      throws IOException {
    if (encoding.isBytes()) {
      section.putStrings(sink -> forEachRange(row -> sink.add(row.end())));
    } else {
      section.putNumbers(
          sink ->
              forEachRange(row -> sink.add(ByteKeys.head(row.end()) - ByteKeys.head(row.key()))),
          packed);
    }
    return section.finish(Section.ENDS, false, 0);
  }

  private void forEachRange(RowConsumer receiver) throws IOException {
    Spool.Reader ends = rangeEnds.reader();
    keys.forEach(key -> receiver.add(new Row(key, ends.nextString(), Row.NOTHING, 0)));
  }
}
