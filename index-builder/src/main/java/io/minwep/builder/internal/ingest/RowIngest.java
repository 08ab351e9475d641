package io.minwep.builder.internal.ingest;

import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.Duplicates;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.sort.RowSorter;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.write.RowSpool;
import io.minwep.internal.Texts;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.ValueEncoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keys that are bytes, or have a value, an end or a position to keep. They go to a table for as
 * long as they ascend. If sorting is allowed, the first that does not sends them all to a sorter.
 */
public final class RowIngest extends Ingest {
  private RowSpool table;
  private @Nullable RowSorter sorter;

  /** The latest row, which a later one with its key may yet replace. */
  private @Nullable Row held;

  private boolean hasRanges;
  private long size;

  /** Starts a build. */
  public RowIngest(Path path, BuildSettings options, KeyEncoding encoding) throws IOException {
    super(path, options, encoding, 0);
    table = new RowSpool(scratch);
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
  public void addMerged(byte[] first, byte[] last, @Nullable Value value) throws IOException {
    beginKey();
    addRow(first, options.ranges ? last : null, value);
  }

  /**
   * Adds a key, or a range if {@code end} is not null. The caller has called {@link #beginKey} and
   * validated the keys, and must not modify the arrays afterwards.
   */
  public void addRow(byte[] key, byte @Nullable [] end, @Nullable Value value) throws IOException {
    Row row = new Row(key, end == null ? Row.NOTHING : beyond(key, end), bytesOf(value), position);
    if (held != null && row.compareKey(held) < 0) {
      startSorting(row, held);
    }
    if (sorter == null) {
      follow(row);
    } else {
      open = false;
      sorter.add(row);
      size++;
    }
    hasRanges |= end != null;
    open = true;
  }

  @Override
  public void publish() throws IOException {
    open = false;
    if (sorter != null) {
      size = 0;
      sorter.drain(this::follow);
      sorter.close();
    }
    if (held != null) {
      table.add(held);
    }
    table.publish(writer, encoding, hasRanges, options.valueType);
  }

  @Override
  public void close() throws IOException {
    open = false;
    Closeables.closeAll(sorter, table, writer);
  }

  private byte[] checkedBytes(long key) {
    if (!encoding.holds(key)) {
      throw outOfRange(key, "");
    }
    return encoding.toBytes(key);
  }

  private byte[] beyond(byte[] key, byte[] end) {
    if (!options.ranges) {
      throw new IllegalStateException(path + ": to add ranges, build withRanges(true)");
    }
    int order = Arrays.compareUnsigned(key, end);
    if (order > 0) {
      throw reject(
          Reason.MALFORMED,
          "is a range that ends before it starts: " + show(key) + " to " + show(end),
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

  private void startSorting(Row row, Row before) throws IOException {
    if (!options.sorting) {
      throw outOfOrder(show(row.key()), show(before.key()), before.position());
    }
    open = false;
    sorter = new RowSorter(scratch, options.sortMemory);
    table.replay(sorter::add);
    sorter.add(before);
    table.close();
    table = new RowSpool(scratch);
    held = null;
  }

  /** Takes the next row in order. */
  private void follow(Row row) throws IOException {
    Row before = held;
    if (before != null && Arrays.compareUnsigned(row.key(), before.end()) <= 0) {
      checkRepeat(row, before);
      if (options.duplicates != Duplicates.KEEP) {
        held = options.duplicates == Duplicates.LAST ? row : before;
        return;
      }
    }
    if (before != null) {
      open = false;
      table.add(before);
    }
    held = row;
    size++;
  }

  private void checkRepeat(Row row, Row before) {
    boolean same = row.compareKey(before) == 0 && Arrays.equals(row.beyond(), before.beyond());
    if (!same || (row.beyond().length > 0 && options.duplicates == Duplicates.KEEP)) {
      throw new RejectedKeyException(
          path,
          Reason.OVERLAP,
          row.position(),
          before.position(),
          "overlaps another: " + show(row) + " and " + show(before),
          "shorten or remove one of them");
    }
    if (options.duplicates == Duplicates.FAIL) {
      throw repeated(show(row), row.position(), before.position());
    }
    if (options.duplicates == Duplicates.COLLAPSE && !Arrays.equals(row.value(), before.value())) {
      throw new RejectedKeyException(
          path,
          Reason.CONFLICT,
          row.position(),
          before.position(),
          "has two values: %s is %s and %s"
              .formatted(show(row), showValue(before.value()), showValue(row.value())),
          "remove one, or let the first or the last of duplicates stand");
    }
  }

  private String show(Row row) {
    return show(row.key()) + (row.beyond().length == 0 ? "" : " to " + show(row.beyond()));
  }

  private String show(byte[] key) {
    String text = ByteKeys.format(encoding, key);
    return encoding.hasOneLength() ? text : Texts.quote(text);
  }

  private String showValue(byte[] value) {
    return switch (options.valueType) {
      case INTEGER -> Long.toString(ByteKeys.head(value));
      case TEXT -> Texts.quote(ByteKeys.format(KeyEncoding.STRING, value));
      default -> Texts.quote(ByteKeys.format(KeyEncoding.HEX, value));
    };
  }
}
