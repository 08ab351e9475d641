package io.minwep;

import io.minwep.internal.column.FileValues;
import io.minwep.internal.column.RangeEnds;
import io.minwep.internal.column.Values;
import io.minwep.internal.format.Checksums;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.NumaLocal;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import io.minwep.internal.memory.Topology.Node;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.store.ExternalMemory;
import io.minwep.internal.store.IndexFile;
import io.minwep.internal.store.IndexStream;
import io.minwep.internal.store.Placed;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** One index file in memory. */
final class Image extends Store {
  final Header header;

  private final Choice<Placement> placement;
  private final Choice<Access> access;
  private final List<Node> nodes;
  private final Runnable release;

  /** Empty after closing, so that the collector can unmap the file on Java 17 and 21. */
  private volatile List<Region> replicas;

  private Image(String source, Header header, Placed placed, Runnable release) {
    super(source, header.encoding(), header.valueType());
    this.header = header;
    this.release = release;
    placement = placed.placement();
    access = placed.access();
    replicas = placed.replicas();
    nodes = placed.nodes();
  }

  static <T> T openFile(Path path, IndexOptions options, Wrapper<T> wrapper) throws IOException {
    if (!IndexFile.isMappable(path)) {
      try (InputStream in = Files.newInputStream(path)) {
        return read(path.toString(), in, options, wrapper);
      }
    }
    try (IndexFile file = new IndexFile(path)) {
      return load(
          path.toString(),
          scope -> Placer.place(path.toString(), file, options, scope),
          () -> {},
          options,
          wrapper);
    } catch (FormatViolation e) {
      throw new IndexFormatException(path.toString(), e.problem());
    }
  }

  static <T> T read(String source, InputStream in, IndexOptions options, Wrapper<T> wrapper)
      throws IOException {
    if (in instanceof ExternalMemory memory) {
      return load(
          memory.source(),
          scope -> Placer.borrow(memory, options, scope),
          memory::release,
          options,
          wrapper);
    }
    return load(
        source,
        scope -> Placer.place(source, new IndexStream(in), options, scope),
        () -> {},
        options,
        wrapper);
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
    return forEachReplica(file -> IntegerSearch.of(file, header));
  }

  @Override
  NumaLocal<BytesSearch> bytesSearch() {
    return forEachReplica(file -> BytesSearch.of(file, header));
  }

  @Override
  NumaLocal<Values> values() {
    return forEachReplica(file -> new FileValues(file, header));
  }

  @Override
  NumaLocal<RangeEnds> ends() {
    return forEachReplica(file -> RangeEnds.of(file, header));
  }

  @Override
  void verify() throws IOException {
    List<Region> open = replicas;
    checkOpen();
    try {
      for (Region replica : open) {
        Checksums.verify(replica, header);
      }
    } catch (FormatViolation e) {
      throw new IndexFormatException(source, e.problem());
    } catch (IllegalStateException e) {
      throw explain(e);
    }
  }

  @Override
  void release() {
    replicas = List.of();
    release.run();
  }

  private <T> NumaLocal<T> forEachReplica(Function<Region, T> reader) {
    return own(new NumaLocal<>(replicas.stream().map(reader).toList(), nodes));
  }

  private interface Loader {
    Placed load(MemoryScope scope) throws IOException, FormatViolation;
  }

  private static <T> T load(
      String source, Loader loader, Runnable afterClose, IndexOptions options, Wrapper<T> wrapper)
      throws IOException {
    MemoryScope scope = Platform.CURRENT.newScope();
    Runnable release =
        () -> {
          scope.close();
          afterClose.run();
        };
    boolean opened = false;
    try {
      Placed placed = loader.load(scope);
      Image image = new Image(source, placed.header(), placed, release);
      T index = image.wrap(wrapper);
      if (placed.copied() || options.verification) {
        image.verify();
      }
      opened = true;
      return index;
    } catch (FormatViolation e) {
      throw new IndexFormatException(source, e.problem());
    } finally {
      if (!opened) {
        release.run();
      }
    }
  }
}
