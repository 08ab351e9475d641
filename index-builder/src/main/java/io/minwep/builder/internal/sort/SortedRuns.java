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
 * The part of an external sort that does not depend on what is sorted. Batches are sorted on
 * threads of their own while the next is gathered, and each becomes a <i>run</i> of one spool, in
 * the order of their arrival. So a merge that prefers the earlier run is stable.
 */
final class SortedRuns implements Closeable {
  /** A larger batch sorts no faster for its size, and starts later. */
  private static final long MOST_BATCH_BYTES = 32 << 20;

  private static final int THREADS = Math.min(Runtime.getRuntime().availableProcessors(), 8);

  /** Entries in memory. */
  interface Batch {
    void sort();

    void writeTo(Spool run) throws IOException;
  }

  /** Joins some runs into one. */
  interface Merge {
    void merge(List<Spool.Reader> runs, Spool out) throws IOException;
  }

  private final TempFolder scratch;
  private final long budget;
  private final Queue<Future<?>> sorting = new ArrayDeque<>();
  private @Nullable Future<?> latest;
  private Spool spool;

  /** Where each run starts, and the last ends. */
  private List<Long> bounds = new ArrayList<>(List.of(0L));

  SortedRuns(TempFolder scratch, long budget) {
    this.scratch = scratch;
    this.budget = budget;
    spool = new Spool(scratch);
  }

  /** Returns the room for a batch. Sorting one may take as much again. */
  long batchBytes() {
    return Math.min(budget / (2L * THREADS + 1), MOST_BATCH_BYTES);
  }

  /** Takes a batch, having waited for a thread to be free. */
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
   * Merges runs until the budget lets all be read at once, and returns their readers.
   *
   * @param entryBytes the most memory that one entry takes
   */
  List<Spool.Reader> finish(long entryBytes, Merge merge) throws IOException {
    await(latest);
    int atOnce = MoreMath.clamp(budget / (Spool.BUFFER_BYTES + entryBytes), 2, 1 << 16);
    while (bounds.size() - 1 > atOnce) {
      Spool merged = new Spool(scratch);
      Spool unmerged = spool;
      try (unmerged) {
        bounds = mergeInto(merged, atOnce, merge);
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
        interrupted |= Thread.interrupted(); // Nobody wants the runs, so no failure matters.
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

  private List<Long> mergeInto(Spool merged, int atOnce, Merge merge) throws IOException {
    List<Long> ends = new ArrayList<>(List.of(0L));
    for (int from = 0; from < bounds.size() - 1; from += atOnce) {
      merge.merge(readers(from, Math.min(from + atOnce, bounds.size() - 1)), merged);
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
