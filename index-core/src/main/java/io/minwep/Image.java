package io.minwep;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.minwep.internal.format.Checksums;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.memory.IndexFile;
import io.minwep.internal.memory.IndexStream;
import io.minwep.internal.memory.Local;
import io.minwep.internal.memory.Origin;
import io.minwep.internal.memory.Topology.Node;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An index file in memory, whatever its keys: its bytes, their checking, and their release. */
final class Image {
  /** Makes an index of an image. */
  interface Wrapper<T> {
    T wrap(Image image) throws IOException;
  }

  final String source;
  final Header header;
  final Choice<Placement> placement;
  final Choice<Access> access;

  private final List<MemorySegment> copies;
  private final List<Node> nodes;
  private final Runnable release;
  private final List<Local<?>> readers = new ArrayList<>();
  private volatile boolean closed;

  private Image(String source, Header header, Placer placer, Arena arena) {
    this.source = source;
    this.header = header;
    placement = placer.placement;
    access = placer.access;
    copies = List.copyOf(placer.copies);
    nodes = placer.nodes;
    release = arena::close;
  }

  private Image(String source, Header header, MemorySegment lent, Runnable release) {
    this.source = source;
    this.header = header;
    placement = new Choice<>(Placement.MAPPED, "it lies in the caller's memory");
    access = new Choice<>(Access.NORMAL, placement.reason());
    copies = List.of(lent);
    nodes = List.of();
    this.release = release;
  }

  static <T> T open(Path path, IndexOptions options, Wrapper<T> wrapper) throws IOException {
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

  /** Makes a reader of each copy. Only a wrapper may ask. */
  <T> Local<T> readers(Function<MemorySegment, T> reader) {
    Local<T> local = new Local<>(copies.stream().map(reader).toList(), nodes);
    readers.add(local);
    return local;
  }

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

  void checkOpen() {
    if (closed) {
      throw closedException();
    }
  }

  /** Takes what a search threw: that its memory is gone, or that an offset led outside it. */
  RuntimeException explain(RuntimeException failure) {
    if (failure instanceof IllegalStateException) {
      return closedException();
    }
    IOException damage = strayOffset(failure);
    return new UncheckedIOException(damage.getMessage(), damage);
  }

  synchronized void close() {
    if (!closed) {
      closed = true;
      readers.forEach(Local::close);
      release.run();
    }
  }

  @SuppressWarnings("MustBeClosedChecker") // close() does
  private static <T> T place(String source, Origin origin, IndexOptions options, Wrapper<T> wrapper)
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

  private <T> T wrap(Wrapper<T> wrapper) throws IOException {
    try {
      return wrapper.wrap(this);
    } catch (IndexOutOfBoundsException e) {
      throw strayOffset(e);
    }
  }

  private IOException strayOffset(RuntimeException failure) {
    IOException damage =
        new IndexFormatException(
            source, FormatViolation.damaged("an offset in it leads outside its section").problem());
    damage.initCause(failure);
    return damage;
  }

  private IllegalStateException closedException() {
    return new IllegalStateException(source + ": the index is closed");
  }
}
