package io.minwep.builder.internal.sort;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Sorts any number of signed integers within a memory budget. */
public final class KeySorter implements Closeable {
  private static final int BLOCK = 4096;

  private final SortedRuns runs;
  private final int capacity;
  private long[] batch = new long[BLOCK];
  private int size;

  /** Starts a sort that uses at most {@code budget} bytes of heap. */
  public KeySorter(TempFolder scratch, long budget) {
    runs = new SortedRuns(scratch, budget);
    capacity = (int) (runs.batchBytes() / Long.BYTES);
  }

  /** Adds the first {@code count} of these keys. */
  public void add(long[] keys, int count) throws IOException {
    for (int done = 0, step; done < count; done += step) {
      if (size >= capacity) {
        submit();
        batch = new long[capacity];
      } else if (size == batch.length) {
        batch = Arrays.copyOf(batch, Math.min(4 * size, capacity));
      }
      step = Math.min(count - done, batch.length - size);
      System.arraycopy(keys, done, batch, size, step);
      size += step;
    }
  }

  /** Passes every key to the receiver, in ascending order. */
  public void drain(KeyConsumer receiver) throws IOException {
    if (size > 0) {
      submit();
    }
    batch = new long[0];
    merge(runs.finish(0, (some, out) -> merge(some, out::putLongs)), receiver);
  }

  @Override
  public void close() throws IOException {
    runs.close();
  }

  private void submit() throws IOException {
    long[] keys = batch;
    int count = size;
    size = 0;
    runs.add(
        new SortedRuns.Batch() {
          @Override
          public void sort() {
            Arrays.sort(keys, 0, count);
          }

          @Override
          public void writeTo(Spool run) throws IOException {
            run.putLongs(keys, count);
          }
        });
  }

  private static void merge(List<Spool.Reader> runs, KeyConsumer receiver) throws IOException {
    LoserTree tournament = new LoserTree(runs);
    long[] block = new long[BLOCK];
    for (int count = tournament.read(block); count > 0; count = tournament.read(block)) {
      receiver.add(block, count);
    }
  }
}
