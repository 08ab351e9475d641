package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.Spool;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.PageLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Spools the record of each page that has been written, to be read back in order. */
final class PageSpool implements Closeable {
  /** Receives the words of a page's record, and its number of keys. */
  interface Visitor {
    void visit(long first, long shape, long counts, long keys) throws IOException;
  }

  private final Path target;
  private final Spool records;
  private int count;
  private long keys;

  PageSpool(TempFolder scratch) {
    target = scratch.target();
    records = new Spool(scratch);
  }

  void add(long first, PageShape page, long offset) throws IOException {
    if (count == Integer.MAX_VALUE) {
      throw new IllegalStateException(
          target + ": a packed index holds at most " + count + " pages; divide the keys");
    }
    records.putLong(first);
    records.putLong(PageLayout.shape(offset, page.form(), page.shift()));
    records.putLong(PageLayout.counts(keys, page.slope(), page.lastBucket()));
    count++;
    keys += page.count();
  }

  /** Adds keys to the last page, which is a run. */
  void extend(int more) {
    keys += more;
  }

  int count() {
    return count;
  }

  long keys() {
    return keys;
  }

  void forEach(Visitor visitor) throws IOException {
    Spool.Reader in = records.reader();
    long first = 0;
    long shape = 0;
    long counts = 0;
    for (long page = 0; page <= count; page++) {
      long nextFirst = page < count ? in.nextLong() : 0;
      long nextShape = page < count ? in.nextLong() : 0;
      long nextCounts = page < count ? in.nextLong() : PageLayout.counts(keys, 0, 0);
      if (page > 0) {
        visitor.visit(first, shape, counts, PageLayout.rank(nextCounts) - PageLayout.rank(counts));
      }
      first = nextFirst;
      shape = nextShape;
      counts = nextCounts;
    }
  }

  /** Appends the tree of the pages' first keys. */
  Section writeTree(ChunkWriter out, KeyEncoding encoding) throws IOException {
    out.padToPage();
    TreeWriter tree = new TreeWriter(out, TreeShape.holding(count), encoding);
    forEach((first, shape, counts, size) -> tree.add(new long[] {first}, 1));
    return tree.finish();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
