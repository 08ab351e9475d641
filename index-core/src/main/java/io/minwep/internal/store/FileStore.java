package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.IndexFormatException;
import io.minwep.Placement;
import io.minwep.Profile;
import io.minwep.internal.format.Checksums;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Metadata;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One index file in memory. */
final class FileStore extends Store {
  /** Refuses a file by its header, before any more of it is read. */
  interface HeaderCheck {
    void check(Header header) throws IOException, FormatViolation;
  }

  private interface Loader {
    Placed load(MemoryScope scope) throws IOException, FormatViolation;
  }

  private final Header header;
  private final Metadata metadata;
  private final Choice<Placement> placement;
  private final Choice<Access> access;
  private final Runnable release;

  /** Empty after closing, so that the collector can unmap the file on Java 17 and 21. */
  private volatile List<Region> replicas;

  private FileStore(String source, Placed placed, Runnable release) throws FormatViolation {
    super(
        source,
        placed.header().encoding(),
        placed.header().valueType(),
        placed.replicas().stream().map(file -> Readers.of(file, placed.header())).toList(),
        placed.nodes());
    this.release = release;
    header = placed.header();
    metadata = Metadata.read(placed.replicas().get(0), header);
    placement = placed.placement();
    access = placed.access();
    replicas = placed.replicas();
  }

  static FileStore openFile(Path path, OpenOptions options, HeaderCheck check) throws IOException {
    String source = path.toString();
    if (!IndexFile.isMappable(path)) {
      try (InputStream in = Files.newInputStream(path)) {
        return read(source, in, options, check);
      }
    }
    Loader loader =
        scope -> {
          try (IndexFile file = new IndexFile(path)) {
            check.check(file.header());
            return Placer.place(source, file, options, scope);
          }
        };
    return load(source, loader, options, () -> {});
  }

  static FileStore read(String source, InputStream in, OpenOptions options, HeaderCheck check)
      throws IOException {
    Loader loader =
        scope -> {
          IndexStream stream = new IndexStream(in);
          check.check(stream.header());
          return in instanceof ExternalMemory memory
              ? Placer.borrow(memory, stream, options, scope)
              : Placer.place(source, stream, options, scope);
        };
    return load(
        source, loader, options, in instanceof ExternalMemory memory ? memory::release : () -> {});
  }

  @Override
  public long size() {
    return header.keys();
  }

  @Override
  public boolean hasRanges() {
    return header.hasRanges();
  }

  @Override
  public Profile profile() {
    return header.profile();
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public int shardCount() {
    return 1;
  }

  @Override
  public int shardOf(long key) {
    return 0;
  }

  @Override
  public int shardOf(byte[] key, int length) {
    return 0;
  }

  @Override
  public Choice<Placement> placement() {
    return placement;
  }

  @Override
  public Choice<Access> access() {
    return access;
  }

  @Override
  public void verify() throws IOException {
    List<Region> open = replicas;
    checkOpen();
    try {
      for (Region replica : open) {
        Checksums.verify(replica, header);
      }
    } catch (FormatViolation e) {
      throw new IndexFormatException(source(), e.problem());
    } catch (IllegalStateException e) {
      throw explain(e);
    }
  }

  @Override
  void release() {
    replicas = List.of();
    release.run();
  }

  private static FileStore load(
      String source, Loader loader, OpenOptions options, Runnable afterClose) throws IOException {
    MemoryScope scope = Platform.CURRENT.newScope();
    Runnable release =
        () -> {
          scope.close();
          afterClose.run();
        };
    boolean opened = false;
    try {
      Placed placed = loader.load(scope);
      FileStore store = new FileStore(source, placed, release);
      if (placed.copied() || options.verification()) {
        store.verify();
      }
      opened = true;
      return store;
    } catch (FormatViolation e) {
      throw new IndexFormatException(source, e.problem());
    } catch (IndexOutOfBoundsException e) {
      throw badOffset(source, e);
    } finally {
      if (!opened) {
        release.run();
      }
    }
  }
}
