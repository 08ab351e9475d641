package io.minwep.builder.internal.ingest;

import static java.util.Objects.requireNonNull;

import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.Duplicates;
import io.minwep.builder.Overlaps;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.sort.RowSorter;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.write.RowSpool;
import io.minwep.internal.Texts;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.ValueEncoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ingests keys that are bytes, or have a value, an end or a position to keep. Rows go straight to a
 * spool for as long as they ascend and are disjoint. The first that is out of order, or that needs
 * a {@link RangeFlattener}, sends them all through a sorter.
 */
public final class RowIngest extends Ingest {
  private final Duplicates duplicatesRule;
  private final RowErrors errors;
  private RowSpool table;
  private @Nullable RowSorter sorter;
  private @Nullable RangeMask mask;

  /** The latest row, which a later one with its key may yet replace. */
  private @Nullable Row held;

  /** The latest row accepted, against which order is checked. */
  private @Nullable Row previous;

  private boolean hasRanges;
  private boolean enclosesIpv4;
  private long sequence;
  private long size;

  /** Starts a build. */
  public RowIngest(Path path, BuildSettings options, KeyEncoding encoding) throws IOException {
    super(path, options, encoding, 0);
    try {
      duplicatesRule = options.duplicatesRule();
      errors = new RowErrors(path, encoding, options);
      table = new RowSpool(scratch);
    } catch (RuntimeException | Error e) {
      Closeables.closeAfterFailure(writer, e);
      throw e;
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void add(long key) throws IOException {
    add(key, null, null);
  }

  @Override
  public void add(long key, @Nullable Long end, @Nullable Value value) throws IOException {
    beginKey();
    addRow(checkedBytes(key), end == null ? null : checkedBytes(end), value);
  }

  @Override
  public void addNetwork(String network, @Nullable Value value) throws IOException {
    beginKey();
    if (encoding != KeyEncoding.IP && encoding != KeyEncoding.IPV4) {
      throw reject(
          Reason.MALFORMED,
          "is a network, in an index of " + encoding + " keys",
          "build with ipv4 or ip keys");
    }
    AddressRange range;
    try {
      range = AddressRange.parse(network, false);
    } catch (IllegalArgumentException e) {
      throw reject(
          Reason.MALFORMED,
          "is not a network: " + Texts.quote(network),
          String.valueOf(e.getMessage()));
    }
    if (encoding == KeyEncoding.IPV4 && !range.isIpv4()) {
      throw reject(
          Reason.OUT_OF_RANGE, "is an IPv6 network: " + Texts.quote(network), "build with ip keys");
    }
    addRow(range.firstKey(encoding), range.lastKey(encoding), value);
  }

  @Override
  public void addMerged(byte[] first, byte[] last, @Nullable Value value) throws IOException {
    beginKey();
    accept(row(first, options.ranges ? last : null, value), false);
    hasRanges |= options.ranges && mask == null;
  }

  /**
   * Limits a build of ranges to the keys that the caller adds to the returned mask. Call this
   * before adding any row.
   */
  public RangeMask startMask() throws IOException {
    startSorting(); // The mask applies to what comes out of the sorter.
    mask = new RangeMask(scratch);
    open = true;
    return mask;
  }

  /**
   * Adds a key, or a range if {@code end} is not null. The caller has called {@link #beginKey} and
   * validated the keys, and must not modify the arrays afterwards.
   */
  public void addRow(byte[] key, byte @Nullable [] end, @Nullable Value value) throws IOException {
    Row row = row(key, end, value);
    boolean encloses = end != null && encoding == KeyEncoding.IP && AddressRange.enclosesIpv4(row);
    accept(row, encloses || (options.ranges && options.coalescing));
    enclosesIpv4 |= encloses;
    hasRanges |= end != null;
  }

  /** Tells whether any IPv6 range that was added encloses the IPv4 block. */
  boolean enclosesIpv4() {
    return enclosesIpv4;
  }

  @Override
  public void publish() throws IOException {
    open = false;
    if (sorter == null) {
      emitHeld(table::add);
    } else if (options.ranges) {
      size = 0;
      RowConsumer out = mask == null ? this::store : mask.applyTo(this::store);
      try (RangeFlattener flattener = new RangeFlattener(this, errors, out)) {
        drain(sorter, flattener);
        overlaps = flattener.finish();
      }
    } else {
      size = 0;
      drain(sorter, this::store);
    }
    checkMinKeys();
    table.publish(writer, encoding, hasRanges, options.valueType);
  }

  @Override
  public void close() throws IOException {
    open = false;
    Closeables.closeAll(sorter, mask, table, writer);
  }

  private byte[] checkedBytes(long key) {
    if (!encoding.holds(key)) {
      throw outOfRange(key, "");
    }
    return encoding.toBytes(key);
  }

  private byte[] checkedEnd(byte[] key, byte[] end) {
    if (!options.ranges) {
      throw new IllegalStateException(path + ": to add ranges, build withRanges(true)");
    }
    int order = Arrays.compareUnsigned(key, end);
    if (order > 0) {
      throw reject(
          Reason.MALFORMED,
          "is a range that ends before it starts: " + errors.show(key) + " to " + errors.show(end),
          "give the lesser key first");
    }
    return order == 0 ? Row.NOTHING : end;
  }

  private byte[] bytesOf(@Nullable Value value) {
    ValueType type = value == null ? ValueType.NONE : value.type();
    if (type != options.valueType) {
      throw reject(
          Reason.MALFORMED,
          "has a value of type " + type + ", where the index has " + options.valueType,
          "give every key a value of the type that withValueType set");
    }
    byte[] bytes = value == null ? Row.NOTHING : value.asBytes();
    if (bytes.length > ValueEncoding.MAX_LENGTH) {
      throw reject(
          Reason.OUT_OF_RANGE,
          "has a value of "
              + bytes.length
              + " bytes, over the limit of "
              + ValueEncoding.MAX_LENGTH,
          "store it elsewhere, and its address here");
    }
    return bytes;
  }

  private Row row(byte[] key, byte @Nullable [] end, @Nullable Value value) {
    return new Row(key, end == null ? Row.NOTHING : checkedEnd(key, end), bytesOf(value), position);
  }

  private void accept(Row row, boolean needsFlattening) throws IOException {
    boolean descends = previous != null && row.compareKey(previous) < 0;
    if (descends && !options.sorting) {
      Row before = requireNonNull(held != null ? held : previous);
      throw outOfOrder(errors.show(row.key()), errors.show(before.key()), before.position());
    }
    if (sorter == null && (descends || needsFlattening || overlapsHeld(row))) {
      startSorting();
    }
    if (sorter == null) {
      size += hold(row, table::add) ? 1 : 0;
    } else {
      open = false;
      sort(row);
      size++;
    }
    previous = row;
    open = true;
  }

  /** Tells whether a row overlaps the one before it, and throws if the options forbid that. */
  private boolean overlapsHeld(Row row) {
    if (held == null || Arrays.compareUnsigned(row.key(), held.end()) > 0) {
      return false;
    }
    boolean mayRepeat = row.endIfRange().length == 0 || duplicatesRule != Duplicates.KEEP;
    if (mayRepeat && row.compareRange(held) == 0) {
      return false;
    }
    if (options.overlaps == Overlaps.FAIL) {
      throw errors.overlap(row, held);
    }
    return true;
  }

  private void startSorting() throws IOException {
    open = false;
    sorter = new RowSorter(scratch, options.sortMemory);
    table.replay(this::sort);
    emitHeld(this::sort);
    table.close();
    table = new RowSpool(scratch);
  }

  private void sort(Row row) throws IOException {
    requireNonNull(sorter).add(options.ranges ? row.withSequence(++sequence) : row);
  }

  private void drain(RowSorter sorted, RowConsumer out) throws IOException {
    sorted.drain(row -> hold(row, out));
    sorted.close();
    emitHeld(out);
  }

  /** Applies the rule for duplicates to the next row in order. Returns false if it dropped one. */
  private boolean hold(Row row, RowConsumer out) throws IOException {
    if (held != null && duplicatesRule != Duplicates.KEEP && row.compareRange(held) == 0) {
      if (duplicatesRule == Duplicates.FAIL) {
        throw repeated(errors.show(row), row.position(), held.position());
      }
      if (duplicatesRule == Duplicates.COLLAPSE && !Arrays.equals(row.value(), held.value())) {
        throw errors.conflict(row, held);
      }
      held = duplicatesRule == Duplicates.LAST ? row : held;
      duplicates++;
      return false;
    }
    emitHeld(out);
    held = row;
    return true;
  }

  private void emitHeld(RowConsumer out) throws IOException {
    if (held != null) {
      open = false;
      out.add(held);
      held = null;
    }
  }

  private void store(Row row) throws IOException {
    table.add(row);
    hasRanges |= row.endIfRange().length > 0;
    size++;
  }
}
