package io.minwep.builder.internal.ingest;

import static java.util.Arrays.compareUnsigned;

import io.minwep.builder.internal.spool.Row;
import io.minwep.builder.internal.spool.RowConsumer;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a build's rows that are to be stored. Each part must lie within one row, as the rows
 * are once their overlaps have been resolved.
 *
 * <pre>
 *   rows     [a---------][b------]   [c--]
 *   mask        [-] [---][--]
 *   stored      [a] [a--][b-]
 * </pre>
 */
public final class RangeMask implements Closeable {
  private final Spool parts;

  RangeMask(TempFolder scratch) {
    parts = new Spool(scratch);
  }

  /** Adds an inclusive range, which must lie above those added before. */
  public void add(byte[] first, byte[] last) throws IOException {
    parts.putString(first);
    parts.putString(last);
  }

  /** Returns a consumer of ascending rows, which passes their parts on to {@code out}. */
  RowConsumer applyTo(RowConsumer out) throws IOException {
    Spool.Reader in = parts.reader();
    return new RowConsumer() {
      private byte @Nullable [] first = in.hasNext() ? in.nextString() : null;
      private @Nullable Row stored;

      @Override
      public void add(Row row) throws IOException {
        if (stored != null && row.compareRange(stored) == 0) {
          out.add(row); // Another copy of a key whose duplicates are kept.
        }
        while (first != null && compareUnsigned(first, row.end()) <= 0) {
          stored = row.withRange(first, in.nextString());
          out.add(stored);
          first = in.hasNext() ? in.nextString() : null;
        }
      }
    };
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }
}
