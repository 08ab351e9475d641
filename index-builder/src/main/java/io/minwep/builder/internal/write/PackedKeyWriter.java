package io.minwep.builder.internal.write;

import static io.minwep.internal.format.PageLayout.MAX_KEYS;
import static io.minwep.internal.format.PageLayout.PADDING;
import static io.minwep.internal.format.PageLayout.RUN;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.PageLayout;
import io.minwep.internal.format.Section;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;

/**
 * Writes keys into compressed pages as they arrive, and then the tree and the table that lead to
 * the pages. It holds the keys of one large page at a time.
 */
final class PackedKeyWriter implements IntegerWriter {
  private final ChunkWriter out;
  private final FileChannel file;
  private final SectionWriter section;
  private final PageEncoder encoder = new PageEncoder();
  private final PageSpool pages;

  /** One more than fit a page, which tells whether the last of those is repeated. */
  private final long[] buffer = new long[MAX_KEYS + 1];

  private int buffered;

  /** The last key in a page. */
  private long last;

  /** The step of the last page if that is a run, which more keys may join. Otherwise -1. */
  private long runStep = -1;

  PackedKeyWriter(ChunkWriter out, FileChannel file, TempFolder scratch) throws IOException {
    this.out = out;
    this.file = file;
    section = new SectionWriter(out);
    section.putZeros(PADDING);
    pages = new PageSpool(scratch);
  }

  @Override
  public void add(long[] keys, int count) throws IOException {
    for (int done = 0, step; done < count; done += step) {
      step = Math.min(count - done, buffer.length - buffered);
      System.arraycopy(keys, done, buffer, buffered, step);
      buffered += step;
      if (buffered == buffer.length) {
        writeSome();
      }
    }
  }

  /** Reads the pages back from the file. */
  @Override
  public void replay(KeyConsumer receiver) throws IOException {
    section.flush();
    ByteBuffer bytes = ByteBuffer.allocate(PADDING + PageEncoder.MAX_BYTES);
    PageDecoder decoder = PageDecoder.of(bytes);
    long[] keys = new long[MAX_KEYS];
    pages.forEach(
        (first, shape, counts, count) -> {
          long start = PageLayout.startsOffset(shape, PageLayout.lastBucket(counts));
          int length = (int) Math.min(section.length() - start, bytes.capacity());
          out.read(file, Header.PAGE + start, bytes.slice(0, length));
          long moved = shape - PageLayout.shape(start, 0, 0);
          for (long index = 0; index < count; index += keys.length) {
            int step = (int) Math.min(count - index, keys.length);
            decoder.read(first, moved, counts, index, keys, 0, step);
            receiver.add(keys, step);
          }
        });
    receiver.add(buffer.clone(), buffered);
  }

  @Override
  public List<Section> finish(TreeKeys keys) throws IOException {
    int from = extendRun(buffered);
    if (from < buffered) {
      write(PageCutter.cut(buffer, from, buffered));
    }
    buffered = 0;
    section.putZeros(PADDING);
    try (pages) {
      return List.of(
          section.finish(Section.PAGES, false, pages.count()),
          pages.writeTree(out, keys.encoding()),
          PageTableWriter.write(out, pages, keys));
    }
  }

  @Override
  public void close() throws IOException {
    pages.close();
  }

  /** Makes room in a full buffer. Keys that equal its last stay, unless there are no others. */
  private void writeSome() throws IOException {
    int end = MAX_KEYS;
    while (end > 0 && buffer[end - 1] == buffer[MAX_KEYS]) {
      end--;
    }
    end = end == 0 ? MAX_KEYS : end;
    int written = extendRun(end);
    if (written == 0) {
      List<PageShape> cut = PageCutter.cut(buffer, 0, end);
      // A short last page may go on, and is cut again with what follows.
      boolean waits = cut.size() > 1 && cut.get(cut.size() - 1).count() < MAX_KEYS / 2;
      written = write(cut.subList(0, cut.size() - (waits ? 1 : 0)));
    }
    buffered -= written;
    System.arraycopy(buffer, written, buffer, 0, buffered);
  }

  /** Adds the keys that continue the last page to it, and returns how many there were. */
  private int extendRun(int end) {
    int count = 0;
    while (runStep >= 0
        && count < end
        && buffer[count] - last == runStep
        && (runStep == 0 || count + 1 == buffered || buffer[count + 1] != buffer[count])) {
      last = buffer[count++];
    }
    pages.extend(count);
    return count;
  }

  /** Writes some pages, and returns the index of the key after them. */
  private int write(List<PageShape> shapes) throws IOException {
    for (PageShape shape : shapes) {
      pages.add(buffer[shape.from()], shape, encoder.write(section, buffer, shape));
    }
    PageShape shape = shapes.get(shapes.size() - 1);
    last = buffer[shape.to() - 1];
    runStep = shape.form() == RUN ? PageEncoder.step(buffer, shape) : -1;
    return shape.to();
  }
}
