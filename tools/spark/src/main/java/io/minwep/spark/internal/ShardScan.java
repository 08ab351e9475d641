package io.minwep.spark.internal;

import io.minwep.SortedIndex;
import io.minwep.builder.internal.AnyIndex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Iterates over one shard's rows in key order. It bisects the range of ranks, and skips any half
 * that the filter rules out.
 */
final class ShardScan implements Iterator<Row> {
  private static final int MIN_ROWS_TO_SPLIT = 256;

  private final AnyIndex keys;
  private final KeyFilter filter;
  private final List<LongFunction<Object>> cells = new ArrayList<>();

  /** A stack of the end ranks of the ranges still to visit, the nearest on top. */
  private final Deque<Long> ends = new ArrayDeque<>();

  private long rank;
  private long end;

  ShardScan(SortedIndex index, Schema schema, KeyFilter filter, String[] names) {
    keys = new AnyIndex(index);
    this.filter = filter;
    ends.push(index.size());
    List<Schema.Field> fields = schema.fields();
    for (String name : names) {
      cells.add(
          name.equals(fields.get(0).name())
              ? at -> fields.get(0).type().keyAt(index, at)
              : at -> fields.get(1).type().valueAt(index, at));
    }
  }

  @Override
  public boolean hasNext() {
    while (rank == end && !ends.isEmpty()) {
      long to = ends.pop();
      if (!filter.mayMatch(keys.keyAt(rank), keys.keyAt(to - 1))) {
        rank = to;
        end = to;
      } else if (to - rank < MIN_ROWS_TO_SPLIT) {
        end = to;
      } else {
        ends.push(to);
        ends.push((rank + to) / 2);
      }
    }
    return rank < end;
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object[] row = new Object[cells.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] = cells.get(i).apply(rank);
    }
    rank++;
    return RowFactory.create(row);
  }
}
