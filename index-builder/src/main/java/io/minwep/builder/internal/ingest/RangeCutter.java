package io.minwep.builder.internal.ingest;

import static java.util.Arrays.compareUnsigned;
import static java.util.Objects.requireNonNull;

import io.minwep.builder.Duplicates;
import io.minwep.builder.Overlaps;
import io.minwep.builder.internal.sort.ActiveRanges;
import io.minwep.builder.internal.spool.KeyMath;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Applies the rules that give each key to one winning range. A cursor sweeps the keys in order. The
 * ranges that have started wait in a priority queue, and the best of them that has not ended owns
 * the keys up to its own end or the next range's start.
 *
 * <pre>
 *   a        [--------------------]
 *   b             [---------]
 *   c                [--]
 *   narrowest [a-][b][c-][b-][a---]
 * </pre>
 */
final class RangeCutter implements OverlapResolver {
  private final Overlaps rule;
  private final boolean laterWins;
  private final ActiveRanges active;
  private final RowConsumer out;

  /** The first key that has no owner yet, or null before the first row and after the last key. */
  private byte @Nullable [] cursor;

  /** The latest result, which grows for as long as the same range keeps winning. */
  private @Nullable Row pending;

  RangeCutter(BuildSettings options, TempFolder scratch, RowConsumer out) {
    rule = options.overlaps;
    laterWins =
        rule == Overlaps.LAST
            || (rule == Overlaps.NARROWEST && options.duplicates == Duplicates.LAST);
    active = new ActiveRanges(scratch, options.sortMemory / 4);
    this.out = out;
  }

  @Override
  public void add(Row piece, Row whole) throws IOException {
    sweepTo(piece.key());
    active.add(priority(whole), piece);
  }

  @Override
  public void finish() throws IOException {
    sweepTo(null);
    if (pending != null) {
      out.add(pending);
    }
  }

  @Override
  public void close() throws IOException {
    active.close();
  }

  /** Returns bytes that sort first for the range that wins. */
  private byte[] priority(Row row) {
    byte[] size =
        rule == Overlaps.NARROWEST ? KeyMath.difference(row.key(), row.end()) : Row.NOTHING;
    return ByteBuffer.allocate(size.length + Long.BYTES)
        .put(size)
        .putLong(laterWins ? ~row.sequence() : row.sequence())
        .array();
  }

  /** Assigns every key below {@code limit}, or all keys if it is null. */
  private void sweepTo(byte @Nullable [] limit) throws IOException {
    byte[] from = cursor;
    while (from != null && (limit == null || compareUnsigned(from, limit) < 0)) {
      Row winner = active.bestAt(from);
      if (winner == null) {
        break;
      }
      boolean interrupted = limit != null && compareUnsigned(winner.end(), limit) >= 0;
      byte[] last = interrupted ? KeyMath.previous(requireNonNull(limit)) : winner.end();
      emit(winner, from, last);
      from = KeyMath.isMax(last) ? null : KeyMath.next(last);
    }
    cursor = limit;
  }

  private void emit(Row winner, byte[] first, byte[] last) throws IOException {
    if (pending != null
        && pending.sequence() == winner.sequence()
        && Arrays.equals(KeyMath.next(pending.end()), first)) {
      pending = pending.withRange(pending.key(), last);
      return;
    }
    if (pending != null) {
      out.add(pending);
    }
    pending = winner.withRange(first, last);
  }
}
