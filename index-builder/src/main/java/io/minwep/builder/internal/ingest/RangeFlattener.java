package io.minwep.builder.internal.ingest;

import static java.util.Arrays.compareUnsigned;

import io.minwep.builder.Overlaps;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.spool.KeyMath;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.internal.format.KeyEncoding;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes sorted rows disjoint, in three steps: it cuts IPv4 out of the IPv6 ranges that enclose it,
 * resolves overlaps, and coalesces neighbours if asked to.
 */
final class RangeFlattener implements RowConsumer, Closeable {
  private static final byte[] BELOW_IPV4 = KeyMath.previous(AddressRange.IPV4.first());
  private static final byte[] ABOVE_IPV4 = KeyMath.next(AddressRange.IPV4.last());

  private final boolean ip;
  private final boolean cutsOutIpv4;
  private final boolean coalescing;
  private final RowConsumer out;
  private final OverlapResolver resolver;

  /** Ranges that continue above IPv4. Their upper parts wait here until the rows get that far. */
  private final Spool continued;

  private boolean pastIpv4;
  private @Nullable Row pending;
  private byte @Nullable [] furthestEnd;
  private long overlaps;

  RangeFlattener(RowIngest ingest, RowErrors errors, RowConsumer out) {
    BuildSettings options = ingest.options;
    ip = ingest.encoding == KeyEncoding.IP;
    cutsOutIpv4 = ingest.enclosesIpv4();
    coalescing = options.coalescing;
    this.out = out;
    continued = new Spool(ingest.scratch);
    resolver =
        options.overlaps == Overlaps.FAIL || options.overlaps == Overlaps.JOIN
            ? new RangeJoiner(options, errors, this::coalesce)
            : new RangeCutter(options, ingest.scratch, this::coalesce);
  }

  @Override
  public void add(Row row) throws IOException {
    if (cutsOutIpv4 && AddressRange.enclosesIpv4(row)) {
      if (compareUnsigned(row.key(), BELOW_IPV4) <= 0) {
        countOverlap(row.key(), BELOW_IPV4);
        resolver.add(row.withRange(row.key(), BELOW_IPV4), row);
      }
      if (compareUnsigned(row.end(), ABOVE_IPV4) >= 0) {
        row.writeTo(continued);
      }
      return;
    }
    if (cutsOutIpv4 && compareUnsigned(row.key(), ABOVE_IPV4) >= 0) {
      addUpperParts();
    }
    countOverlap(row.key(), row.end());
    resolver.add(row, row);
  }

  /** Emits the remaining rows, and returns how many rows started inside an earlier range. */
  long finish() throws IOException {
    addUpperParts();
    resolver.finish();
    if (pending != null) {
      out.add(pending);
    }
    return overlaps;
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(resolver, continued);
  }

  private void addUpperParts() throws IOException {
    if (pastIpv4) {
      return;
    }
    pastIpv4 = true;
    for (Spool.Reader rows = continued.reader(); rows.hasNext(); ) {
      Row row = Row.read(rows);
      extendTo(row.end());
      resolver.add(row.withRange(ABOVE_IPV4, row.end()), row);
    }
  }

  private void countOverlap(byte[] first, byte[] last) {
    if (furthestEnd != null && compareUnsigned(first, furthestEnd) <= 0) {
      overlaps++;
    }
    // A single key cannot be overlapped: longer ranges with its start sort before it.
    if (!Arrays.equals(first, last)) {
      extendTo(last);
    }
  }

  private void extendTo(byte[] last) {
    if (furthestEnd == null || compareUnsigned(last, furthestEnd) > 0) {
      furthestEnd = last;
    }
  }

  private void coalesce(Row row) throws IOException {
    if (pending != null && coalescing && continues(pending, row)) {
      pending = pending.withRange(pending.key(), row.end());
      return;
    }
    if (pending != null) {
      out.add(pending);
    }
    pending = row;
  }

  /** IPv4 is never joined to IPv6, since the result would be read back as IPv6 alone. */
  private boolean continues(Row before, Row row) {
    return Arrays.equals(before.value(), row.value())
        && Arrays.equals(KeyMath.next(before.end()), row.key())
        && !(ip && AddressRange.isIpv4(before.end()) != AddressRange.isIpv4(row.key()));
  }
}
