package io.minwep.builder.internal.sort;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.MoreMath;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * The part of an external sort that does not depend on what is sorted. Each batch is sorted on a
 * background thread while the next is filled, and is then appended to a spool as a <i>run</i>. Runs
 * keep the order of their batches, so a merge that prefers the earlier run is stable.
 */
final class SortedRuns implements Closeable {
  /** Larger batches sort no faster per entry, and delay the start of sorting. */
  private static final long MAX_BATCH_BYTES = 32 << 20;

  private static final int THREADS = Math.min(Runtime.getRuntime().availableProcessors(), 8);

  /** Entries in memory. */
  interface Batch {
    void sort();

    void writeTo(Spool run) throws IOException;
  }

  /** Merges several runs into one. */
  interface Merge {
    void merge(List<Spool.Reader> runs, Spool out) throws IOException;
  }

  private final TempFolder scratch;
  private final long budget;
  private final Queue<Future<?>> sorting = new ArrayDeque<>();
  private @Nullable Future<?> latest;
  private Spool spool;

  /** The offset of each run in the spool, followed by the end of the last. */
  private List<Long> bounds = new ArrayList<>(List.of(0L));

  SortedRuns(TempFolder scratch, long budget) {
    this.scratch = scratch;
    this.budget = budget;
    spool = new Spool(scratch);
  }

  /** Returns the size limit of a batch. Sorting it may temporarily double its memory. */
  long batchBytes() {
    return Math.min(budget / (2L * THREADS + 1), MAX_BATCH_BYTES);
  }

  /** Starts sorting a batch, first waiting if every thread is busy. */
  void add(Batch batch) throws IOException {
    if (sorting.size() == THREADS) {
      await(sorting.remove());
    }
    Future<?> previous = latest;
    FutureTask<?> task = new FutureTask<>(() -> sortAndWrite(batch, previous));
    Thread thread = new Thread(task, "minwep-sort");
    thread.setDaemon(true);
    thread.start();
    sorting.add(task);
    latest = task;
  }

  /**
   * Merges runs until all can be read at once within the budget, and returns their readers.
   *
   * @param entryBytes the most memory that one entry takes
   */
  List<Spool.Reader> finish(long entryBytes, Merge merge) throws IOException {
    await(latest);
    int fanIn = MoreMath.clamp(budget / (Spool.BUFFER_BYTES + entryBytes), 2, 1 << 16);
    while (bounds.size() - 1 > fanIn) {
      Spool merged = new Spool(scratch);
      Spool unmerged = spool;
      try (unmerged) {
        bounds = mergeInto(merged, fanIn, merge);
      } finally {
        spool = merged;
      }
    }
    return readers(0, bounds.size() - 1);
  }

  /** Waits for the threads, or one might create the file after it has been closed. */
  @Override
  public void close() throws IOException {
    boolean interrupted = false;
    while (latest != null && !latest.isDone()) {
      try {
        await(latest);
      } catch (IOException e) {
        interrupted |= Thread.interrupted(); // The runs are discarded anyway.
      }
    }
    spool.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean sortAndWrite(Batch batch, @Nullable Future<?> previous) throws IOException {
    try {
      batch.sort();
    } finally {
      await(previous);
    }
    batch.writeTo(spool);
    return bounds.add(spool.length());
  }

  private List<Long> mergeInto(Spool merged, int fanIn, Merge merge) throws IOException {
    List<Long> ends = new ArrayList<>(List.of(0L));
    for (int from = 0; from < bounds.size() - 1; from += fanIn) {
      merge.merge(readers(from, Math.min(from + fanIn, bounds.size() - 1)), merged);
      ends.add(merged.length());
    }
    return ends;
  }

  private List<Spool.Reader> readers(int from, int to) {
    List<Spool.Reader> readers = new ArrayList<>();
    for (int run = from; run < to; run++) {
      readers.add(spool.reader(bounds.get(run), bounds.get(run + 1)));
    }
    return readers;
  }

  private static void await(@Nullable Future<?> task) throws IOException {
    try {
      if (task != null) {
        task.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the build was interrupted while it sorted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("a sorting thread failed", e);
    }
  }
}
