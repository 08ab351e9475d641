package io.minwep.builder.internal.sort;

import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.ByteKeys;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Sorts any number of rows within a memory budget. Identical ranges keep their order. */
public final class RowSorter implements Closeable {
  /** The heap overhead of a row's objects. */
  private static final int ROW_BYTES = 152;

  /**
   * {@code head} is the key's first eight bytes, which decide most comparisons without a cache
   * miss.
   */
  private record Entry(long head, Row row, int run) implements Comparable<Entry> {
    Entry(Row row, int run) {
      this(ByteKeys.head(row.key()), row, run);
    }

    @Override
    public int compareTo(Entry other) {
      int order =
          head == other.head ? row.compareRange(other.row) : Long.compareUnsigned(head, other.head);
      return order != 0 ? order : run - other.run;
    }
  }

  private record Batch(List<Entry> entries) implements SortedRuns.Batch {
    @Override
    public void sort() {
      entries.sort(null);
    }

    @Override
    public void writeTo(Spool run) throws IOException {
      for (Entry entry : entries) {
        entry.row.writeTo(run);
      }
    }
  }

  private final SortedRuns runs;
  private List<Entry> batch = new ArrayList<>();
  private long batchBytes;
  private int largestRow;

  /** Starts a sort that uses at most {@code budget} bytes of heap. */
  public RowSorter(TempFolder scratch, long budget) {
    runs = new SortedRuns(scratch, budget);
  }

  /** Adds a row. */
  public void add(Row row) throws IOException {
    int bytes = ROW_BYTES + row.contentBytes();
    largestRow = Math.max(largestRow, bytes);
    batch.add(new Entry(row, 0));
    batchBytes += bytes;
    if (batchBytes >= runs.batchBytes()) {
      submit();
    }
  }

  /** Passes every row to the receiver, in ascending order. */
  public void drain(RowConsumer receiver) throws IOException {
    if (!batch.isEmpty()) {
      submit();
    }
    merge(runs.finish(largestRow, (some, out) -> merge(some, row -> row.writeTo(out))), receiver);
  }

  @Override
  public void close() throws IOException {
    runs.close();
  }

  private void submit() throws IOException {
    runs.add(new Batch(batch));
    batch = new ArrayList<>();
    batchBytes = 0;
  }

  private static void merge(List<Spool.Reader> runs, RowConsumer receiver) throws IOException {
    PriorityQueue<Entry> heads = new PriorityQueue<>();
    for (int run = 0; run < runs.size(); run++) {
      heads.add(new Entry(Row.read(runs.get(run)), run));
    }
    for (Entry least = heads.poll(); least != null; least = heads.poll()) {
      receiver.add(least.row);
      if (runs.get(least.run).hasNext()) {
        heads.add(new Entry(Row.read(runs.get(least.run)), least.run));
      }
    }
  }
}
