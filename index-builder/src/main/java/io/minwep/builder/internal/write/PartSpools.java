package io.minwep.builder.internal.write;

import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/** Divides the entries of a hash table among spools, each for a run of consecutive parts. */
final class PartSpools implements Closeable {
  private static final int FANOUT_BITS = 7;

  /** Takes the entries of the parts {@code from <= i < to}. */
  interface Receiver {
    void accept(Spool entries, long from, long to) throws IOException;
  }

  private final long from;
  private final long to;
  private final int shift;
  private final Spool[] spools;

  /** Covers the parts {@code from <= i < to}. No run is cut shorter than what fits in memory. */
  PartSpools(TempFolder scratch, long from, long to, int partsInMemory) {
    this.from = from;
    this.to = to;
    long last = to - from - 1;
    shift =
        Long.SIZE - Long.numberOfLeadingZeros(Math.max(last >>> FANOUT_BITS, partsInMemory - 1));
    spools = new Spool[(int) (last >>> shift) + 1];
    Arrays.setAll(spools, i -> new Spool(scratch));
  }

  int count() {
    return spools.length;
  }

  /** Returns the index of a part's spool. */
  int indexOf(long part) {
    return (int) ((part - from) >>> shift);
  }

  Spool get(int index) {
    return spools[index];
  }

  /** Passes on each spool in order, and then deletes it. */
  void drain(Receiver receiver) throws IOException {
    for (int i = 0; i < spools.length; i++) {
      long first = from + ((long) i << shift);
      receiver.accept(spools[i], first, Math.min(first + (1L << shift), to));
      spools[i].close();
    }
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(spools);
  }
}
