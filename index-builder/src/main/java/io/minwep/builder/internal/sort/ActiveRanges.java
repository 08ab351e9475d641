package io.minwep.builder.internal.sort;

import static java.util.Arrays.compareUnsigned;
import static java.util.Objects.requireNonNull;

import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The ranges that a sweep has reached, as a priority queue within a memory budget.
 *
 * <p>A full heap first drops the ranges that have ended. If that frees too little, it is written to
 * disk as a sorted run. Runs of similar size are merged, so their number stays logarithmic.
 */
public final class ActiveRanges implements Closeable {
  private static final long MAX_HEAP_BYTES = 16 << 20;

  /** The heap overhead of an entry's objects. */
  private static final int ENTRY_BYTES = 200;

  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared with equals.
  private record Entry(byte[] priority, Row row) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return compareUnsigned(priority, other.priority);
    }

    boolean endsBefore(byte[] key) {
      return compareUnsigned(row.end(), key) < 0;
    }

    int bytes() {
      return ENTRY_BYTES + row.contentBytes();
    }
  }

  /** Entries in order of priority, on disk. */
  private static final class Run {
    final Spool spool;
    private Spool.@Nullable Reader reader;
    private @Nullable Entry head;

    Run(TempFolder scratch) {
      spool = new Spool(scratch);
    }

    void append(Entry entry) throws IOException {
      spool.putString(entry.priority);
      entry.row.writeTo(spool);
    }

    /** Returns the first entry that reaches a key, and discards those before it. */
    @Nullable Entry peek(byte[] key) throws IOException {
      if (reader == null) {
        reader = spool.reader();
      }
      while (head == null || head.endsBefore(key)) {
        if (!reader.hasNext()) {
          return null;
        }
        head = new Entry(reader.nextString(), Row.read(reader));
      }
      return head;
    }

    void pop() {
      head = null;
    }
  }

  private final TempFolder scratch;
  private final long budget;
  private final PriorityQueue<Entry> heap = new PriorityQueue<>();
  private final List<Run> runs = new ArrayList<>();
  private long heapBytes;

  /** Creates an empty queue that uses at most {@code budget} bytes of heap. */
  public ActiveRanges(TempFolder scratch, long budget) {
    this.scratch = scratch;
    this.budget = Math.min(budget, MAX_HEAP_BYTES);
  }

  /**
   * Adds a range that starts where the sweep is. The least priority, as unsigned bytes, is the
   * best.
   */
  public void add(byte[] priority, Row row) throws IOException {
    Entry entry = new Entry(priority, row);
    heap.add(entry);
    heapBytes += entry.bytes();
    if (heapBytes > budget) {
      heap.removeIf(other -> other.endsBefore(row.key()));
      heapBytes = heap.stream().mapToLong(Entry::bytes).sum();
      if (heapBytes > budget / 2) {
        spill(row.key());
      }
    }
  }

  /** Returns the best range that holds a key, or null. Keys must not decrease between calls. */
  public @Nullable Row bestAt(byte[] key) throws IOException {
    while (!heap.isEmpty() && heap.element().endsBefore(key)) {
      heapBytes -= heap.remove().bytes();
    }
    Entry best = heap.peek();
    for (int i = runs.size() - 1; i >= 0; i--) {
      Entry head = runs.get(i).peek(key);
      if (head == null) {
        runs.remove(i).spool.close();
      } else if (best == null || head.compareTo(best) < 0) {
        best = head;
      }
    }
    return best == null ? null : best.row;
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(runs.stream().map(run -> run.spool).toArray(Closeable[]::new));
  }

  private void spill(byte[] key) throws IOException {
    Run run = new Run(scratch);
    runs.add(run);
    while (!heap.isEmpty()) {
      run.append(heap.remove());
    }
    heapBytes = 0;
    for (int last = runs.size() - 1;
        last > 0 && 2 * runs.get(last).spool.length() > runs.get(last - 1).spool.length();
        last--) {
      mergeLastTwo(key);
    }
  }

  private void mergeLastTwo(byte[] key) throws IOException {
    Run a = runs.remove(runs.size() - 1);
    Run b = runs.remove(runs.size() - 1);
    Run merged = new Run(scratch);
    runs.add(merged);
    try (a.spool;
        b.spool) {
      for (Entry x = a.peek(key), y = b.peek(key);
          x != null || y != null;
          x = a.peek(key), y = b.peek(key)) {
        boolean fromA = y == null || (x != null && x.compareTo(y) < 0);
        merged.append(requireNonNull(fromA ? x : y));
        (fromA ? a : b).pop();
      }
    }
  }
}
