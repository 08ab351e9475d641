package io.minwep.cli.roaring;

import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.Source;
import io.minwep.internal.format.KeyEncoding;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/**
 * Reads the keys of a portable Roaring bitmap. A signed type of the bitmap's width takes the same
 * bits, as Roaring's Java classes do. A type of another width takes the same numbers.
 */
public final class RoaringInput implements Input {
  private final Source source;
  private final KeyEncoding wanted;
  private final ReadReport report;
  private boolean wide;

  /** Reads keys of an integer type. */
  public RoaringInput(Source source, KeyEncoding wanted, ReadReport report) {
    this.source = source;
    this.wanted = wanted;
    this.report = report;
  }

  /** Returns the unsigned type that holds the keys of all these bitmaps. */
  public static KeyEncoding typeOf(List<Source> sources) throws IOException {
    for (Source source : sources) {
      if (Width.of(source.name(), source.peek(Width.BYTES_NEEDED), null) == KeyEncoding.U64) {
        return KeyEncoding.U64;
      }
    }
    return KeyEncoding.U32;
  }

  /** Counts a plain file's keys. That is quick beside a build, and finds any damage before it. */
  @Override
  public OptionalLong count() throws IOException {
    if (source.plainFile().isEmpty()) {
      return OptionalLong.empty();
    }
    long[] keys = {0};
    readRuns((_, count) -> keys[0] += count);
    return OptionalLong.of(keys[0]);
  }

  @Override
  public void read(EntrySink sink) throws IOException {
    Blocks blocks = new Blocks(sink);
    readRuns(blocks);
    blocks.flush();
  }

  @Override
  public String place(long number) {
    return source.name() + ", key " + number;
  }

  private void readRuns(BitmapReader.RunSink sink) throws IOException {
    try (BufferedInputStream in = source.open()) {
      wide =
          Width.of(source.name(), Source.peek(in, Width.BYTES_NEEDED), wanted) == KeyEncoding.U64;
      report.detect("width", wide ? "64 bits" : "32 bits");
      BitmapReader reader = new BitmapReader(new CountedInput(source.name(), in), sink);
      if (!wide) {
        reader.readNarrow();
      } else if (reader.readWide() && wanted == KeyEncoding.U64) {
        report.note(source.name() + " is in signed order: --type i64 keeps its negative keys so");
      }
    }
  }

  /** Unfolds runs into blocks of keys. */
  private final class Blocks implements BitmapReader.RunSink {
    private final EntrySink sink;
    private final long[] keys = new long[EntrySink.BLOCK];
    private int size;
    private long number = 1;

    Blocks(EntrySink sink) {
      this.sink = sink;
    }

    /** A run lies within one container, so a type holds all of it or none. */
    @Override
    public void add(long unsigned, int count) throws IOException {
      long first = !wide && wanted == KeyEncoding.I32 ? (int) unsigned : unsigned;
      if (!wanted.holds(first)) {
        throw new InputException(
            place(number + size),
            "%s is out of range: %s; build with --type u64 or i64"
                .formatted(Long.toUnsignedString(first), wanted.describeRange()));
      }
      for (int i = 0; i < count; i++) {
        keys[size++] = first + i;
        if (size == keys.length) {
          flush();
        }
      }
    }

    void flush() throws IOException {
      if (size > 0) {
        sink.add(wanted, keys, size, number);
      }
      number += size;
      size = 0;
    }
  }
}
