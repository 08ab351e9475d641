package io.minwep.builder.internal.ingest;

import io.minwep.Value;
import io.minwep.builder.Duplicates;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.sort.KeySorter;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Ingests integer keys that have no values or ranges, a block at a time. They stream to the writer
 * for as long as they ascend. If sorting is allowed, the first that does not sends them all to a
 * sorter.
 */
final class IntegerIngest extends Ingest {
  private static final int BLOCK = 4096;

  /** Keys in their stored form, on their way to the writer or the sorter. */
  private final long[] block;

  private @Nullable KeySorter sorter;
  private int inBlock;
  private long flushed;
  private long previous;
  private long previousPosition;

  IntegerIngest(Path path, BuildSettings options, KeyEncoding encoding) throws IOException {
    super(path, options, encoding, options.expectedKeys);
    try {
      block = new long[BLOCK];
    } catch (RuntimeException | Error e) {
      Closeables.closeAfterFailure(writer, e);
      throw e;
    }
  }

  @Override
  public long size() {
    return flushed + inBlock;
  }

  @Override
  public void add(long key) throws IOException {
    beginKey();
    if (!encoding.holds(key)) {
      throw outOfRange(key, size() > 0 ? " follows " + last() : "");
    }
    accept(key);
  }

  @Override
  public void add(long key, @Nullable Long end, @Nullable Value value) {
    beginKey();
    throw new IllegalStateException(
        path + ": to add values or ranges, build withValueType or withRanges");
  }

  @Override
  public void addNetwork(String network, @Nullable Value value) {
    beginKey();
    throw new IllegalStateException(path + ": to add networks, build withRanges(true)");
  }

  @Override
  public void addAll(long[] keys, int from, int to) throws IOException {
    checkOpen();
    for (int i = from; i < to; ) {
      add(keys[i++]);
      i += addUntilSpecialCase(keys, i, to);
    }
  }

  @Override
  public void addMerged(byte[] first, byte[] last, @Nullable Value value) throws IOException {
    beginKey();
    accept(encoding.fromBytes(first));
  }

  /** Applies the ordering and duplicate rules to a key that is within the type's range. */
  private void accept(long key) throws IOException {
    long stored = encoding.encode(key);
    if (stored <= previous && size() > 0 && sorter == null) {
      if (stored < previous) {
        startSorting(key);
      } else if (options.duplicates == Duplicates.FAIL) {
        throw repeated(encoding.format(key), position, previousPosition);
      } else if (options.duplicates != Duplicates.KEEP) {
        duplicates++;
        return;
      }
    }
    block[inBlock++] = stored;
    previous = stored;
    previousPosition = position;
    if (inBlock == BLOCK) {
      flush();
    }
  }

  /**
   * The fast path after an {@link #add}: takes keys until one needs a closer check or the block is
   * nearly full, in a loop that keeps its state in registers. Returns how many it took.
   */
  private int addUntilSpecialCase(long[] keys, int from, int to) {
    int limit = Math.min(to - from, BLOCK - 1 - inBlock);
    long bias = encoding.encode(0);
    long least = encoding.leastStored();
    long greatest = encoding.greatestStored();
    boolean mustAscend = sorter == null;
    long last = previous;
    int taken = 0;
    for (; taken < limit; taken++) {
      long stored = keys[from + taken] + bias;
      if ((mustAscend ? stored <= last : stored < least) || stored > greatest) {
        break;
      }
      block[inBlock + taken] = stored;
      last = stored;
    }
    previous = last;
    inBlock += taken;
    position += taken;
    previousPosition = taken > 0 ? position : previousPosition;
    return taken;
  }

  @Override
  public void publish() throws IOException {
    flush();
    open = false;
    if (sorter != null) {
      writer.expect(flushed);
      flushed = 0;
      sorter.drain(this::writeSorted);
      sorter.close();
    }
    checkMinKeys();
    writer.publish();
  }

  @Override
  public void close() throws IOException {
    open = false;
    Closeables.closeAll(sorter, writer);
  }

  /** Formats the most recently accepted key. */
  private String last() {
    return encoding.format(encoding.decode(previous));
  }

  private void startSorting(long key) throws IOException {
    if (!options.sorting) {
      throw outOfOrder(encoding.format(key), last(), previousPosition);
    }
    open = false;
    sorter = new KeySorter(scratch, options.sortMemory);
    writer.replayAndReset(sorter::add);
    open = true;
  }

  private void writeSorted(long[] keys, int count) throws IOException {
    boolean keepsAll = options.duplicates == Duplicates.KEEP;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (keys[i] != previous || keepsAll || flushed + kept == 0) {
        previous = keys[i];
        keys[kept++] = previous;
      }
    }
    writer.add(keys, kept);
    flushed += kept;
    duplicates += count - kept;
  }

  private void flush() throws IOException {
    open = false;
    if (sorter == null) {
      writer.add(block, inBlock);
    } else {
      sorter.add(block, inBlock);
    }
    open = true;
    flushed += inBlock;
    inBlock = 0;
  }
}
