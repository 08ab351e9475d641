package io.minwep.builder.internal.write;

import io.minwep.ValueType;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.AddressLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.ValueEncoding.Form;
import java.io.IOException;

/** Writes IP addresses and their ranges as {@link AddressLayout} describes. */
final class AddressWriter {
  /** Passes rows in order, any number of times. */
  interface Rows {
    void forEach(RowConsumer receiver) throws IOException;
  }

  private AddressWriter() {}

  /**
   * Tells whether the layout suits these keys. It does not if most are single IPv6 hosts, which
   * differ in their lower halves.
   */
  static boolean suits(StringSpool keys, boolean ranges) throws IOException {
    long[] hosts = {0};
    keys.forEach(
        key ->
            hosts[0] +=
                AddressLayout.low(key, key.length)
                        == AddressLayout.baseLow(AddressLayout.head(key, key.length))
                    ? 0
                    : 1);
    return ranges || hosts[0] <= keys.count() / 2;
  }

  static Section write(
      ChunkWriter out, TempFolder scratch, Rows rows, boolean ranges, boolean packed)
      throws IOException {
    try (StringSpool remainders = new StringSpool(scratch)) {
      rows.forEach(row -> remainders.add(AddressLayout.remainder(row.key(), row.end(), ranges)));
      SectionWriter section = new SectionWriter(out);
      boolean dictionary =
          ValueWriter.put(section, ValueType.BYTES, remainders, packed) == Form.DICTIONARY;
      return section.finish(
          Section.ADDRESSES, false, new AddressLayout(dictionary, ranges).parameter());
    }
  }
}
