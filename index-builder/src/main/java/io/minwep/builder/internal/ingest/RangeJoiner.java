package io.minwep.builder.internal.ingest;

import static java.util.Arrays.compareUnsigned;

import io.minwep.builder.Overlaps;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Applies {@link Overlaps#JOIN} or {@link Overlaps#FAIL}, neither of which cuts a range. */
final class RangeJoiner implements OverlapResolver {
  private final BuildSettings options;
  private final RowErrors errors;
  private final RowConsumer out;

  /** The union of the overlapping rows so far. */
  private @Nullable Row union;

  /** The row that extends furthest in the union, which any further overlap must touch. */
  private @Nullable Row furthest;

  RangeJoiner(BuildSettings options, RowErrors errors, RowConsumer out) {
    this.options = options;
    this.errors = errors;
    this.out = out;
  }

  @Override
  public void add(Row piece, Row whole) throws IOException {
    if (union == null || furthest == null || !overlaps(piece, union)) {
      finish();
      union = piece;
      furthest = whole;
    } else if (options.overlaps == Overlaps.FAIL || !Arrays.equals(piece.value(), union.value())) {
      throw errors.overlap(whole, furthest);
    } else if (compareUnsigned(piece.end(), union.end()) > 0) {
      union = union.withRange(union.key(), piece.end());
      furthest = whole;
    }
  }

  @Override
  public void finish() throws IOException {
    if (union != null) {
      out.add(union);
      union = null;
    }
  }

  /**
   * Equal single keys get here only under {@code Duplicates.KEEP}, and do not count as overlapping.
   */
  private static boolean overlaps(Row row, Row before) {
    boolean singleKeys = row.endIfRange().length == 0 && before.endIfRange().length == 0;
    return !singleKeys && compareUnsigned(row.key(), before.end()) <= 0;
  }
}
