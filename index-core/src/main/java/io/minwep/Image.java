package io.minwep;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.minwep.internal.column.Columns;
import io.minwep.internal.format.Checksums;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.NumaLocal;
import io.minwep.internal.memory.Topology.Node;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.store.IndexFile;
import io.minwep.internal.store.IndexSource;
import io.minwep.internal.store.IndexStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** An index file in memory, whatever its keys: its bytes, their checking, and their release. */
final class Image extends Store {
  final Header header;

  private final Choice<Placement> placement;
  private final Choice<Access> access;
  private final List<MemorySegment> copies;
  private final List<Node> nodes;
  private final Runnable release;

  private Image(String source, Header header, Placer placer, Arena arena) {
    super(source, header.encoding(), header.valueType());
    this.header = header;
    placement = placer.placement;
    access = placer.access;
    copies = List.copyOf(placer.copies);
    nodes = placer.nodes;
    release = arena::close;
  }

  private Image(String source, Header header, MemorySegment lent, Runnable release) {
    super(source, header.encoding(), header.valueType());
    this.header = header;
    placement = new Choice<>(Placement.MAPPED, "it lies in the caller's memory");
    access = new Choice<>(Access.NORMAL, placement.reason());
    copies = List.of(lent);
    nodes = List.of();
    this.release = release;
  }

  static <T> T openFile(Path path, IndexOptions options, Wrapper<T> wrapper) throws IOException {
    if (!IndexFile.isMappable(path)) {
      try (InputStream in = Files.newInputStream(path)) {
        return read(path.toString(), in, options, wrapper);
      }
    }
    try (IndexFile file = new IndexFile(path)) {
      return place(path.toString(), file, options, wrapper);
    } catch (FormatViolation e) {
      throw new IndexFormatException(path.toString(), e.problem());
    }
  }

  static <T> T read(String source, InputStream in, IndexOptions options, Wrapper<T> wrapper)
      throws IOException {
    try {
      return place(source, new IndexStream(in), options, wrapper);
    } catch (FormatViolation e) {
      throw new IndexFormatException(source, e.problem());
    }
  }

  static <T> T readResource(Class<?> owner, String name, IndexOptions options, Wrapper<T> wrapper)
      throws IOException {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(
            name
                + ": no such resource beside "
                + owner.getName()
                + "; check the name, which is absolute only if it starts with /");
      }
      return read(name, in, options, wrapper);
    }
  }

  /** Searches memory that is someone else's, and runs {@code release} when done with it. */
  static <T> T borrow(String source, MemorySegment bytes, Runnable release, Wrapper<T> wrapper)
      throws IOException {
    try {
      Header header =
          Header.decode(
              bytes.asSlice(0, Math.min(bytes.byteSize(), Header.PAGE)).toArray(JAVA_BYTE));
      header.checkLength(bytes.byteSize());
      return new Image(source, header, bytes, release).wrap(wrapper);
    } catch (FormatViolation e) {
      release.run();
      throw new IndexFormatException(source, e.problem());
    } catch (IOException | RuntimeException | Error e) {
      release.run();
      throw e;
    }
  }

  @Override
  long size() {
    return header.keys();
  }

  @Override
  boolean hasRanges() {
    return header.section(Section.ENDS).isPresent();
  }

  @Override
  Choice<Placement> placement() {
    return placement;
  }

  @Override
  Choice<Access> access() {
    return access;
  }

  @Override
  NumaLocal<IntegerSearch> search() {
    return forEachCopy(file -> IntegerSearch.of(file, header));
  }

  @Override
  NumaLocal<BytesSearch> bytesSearch() {
    return forEachCopy(file -> BytesSearch.of(file, header));
  }

  @Override
  NumaLocal<Columns> columns() {
    return forEachCopy(file -> new Columns(file, header));
  }

  @Override
  void verify() throws IOException {
    checkOpen();
    try {
      for (MemorySegment copy : copies) {
        Checksums.verify(copy, header);
      }
    } catch (FormatViolation e) {
      throw new IndexFormatException(source, e.problem());
    } catch (IllegalStateException e) {
      throw explain(e);
    }
  }

  @Override
  void release() {
    release.run();
  }

  private <T> NumaLocal<T> forEachCopy(Function<MemorySegment, T> reader) {
    return own(new NumaLocal<>(copies.stream().map(reader).toList(), nodes));
  }

  @SuppressWarnings("MustBeClosedChecker") // close() does
  private static <T> T place(
      String source, IndexSource origin, IndexOptions options, Wrapper<T> wrapper)
      throws IOException, FormatViolation {
    Arena arena = Arena.ofShared();
    try {
      Placer placer = new Placer(source, origin, options, arena);
      boolean copied = placer.place();
      Image image = new Image(source, origin.header(), placer, arena);
      T index = image.wrap(wrapper);
      if (copied || options.verification) {
        image.verify();
      }
      return index;
    } catch (IOException | FormatViolation | RuntimeException | Error e) {
      arena.close();
      throw e;
    }
  }
}
