package io.minwep.internal.store;

import io.minwep.Choice;
import io.minwep.IndexFormatException;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.search.integer.AdaptiveSearch;
import io.minwep.internal.search.kernel.Kernels;
import io.minwep.internal.store.OpenFile.HeaderCheck;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The open data behind an index: one file, or a folder of shards. */
public final class Store implements AutoCloseable {
  private interface Loader {
    Store load(MemoryScope scope) throws IOException;
  }

  private record Memory(MemoryScope scope, List<OpenFile> files) {}

  private final Summary summary;
  private final @Nullable Manifest manifest;
  private final NumaLocal readers;

  /** Null after closing, so that the collector can find out when no lookup is reading it. */
  private final AtomicReference<@Nullable Memory> memory;

  private volatile boolean owned;

  private Store(Summary summary, @Nullable Manifest manifest, NumaLocal readers, Memory memory) {
    this.summary = summary;
    this.manifest = manifest;
    this.readers = readers;
    this.memory = new AtomicReference<>(memory);
  }

  /** Opens a file or a folder. */
  public static Store open(Path path, OpenOptions options, KeyKind kind) throws IOException {
    if (Files.isDirectory(path)) {
      return openFolder(path, options, kind);
    }
    if (options.shards() != null && !options.shards().equals(Set.of(0))) {
      throw new FileSystemException(
          path.toString(), null, "this is one file, which is shard 0; choose no other shards");
    }
    HeaderCheck check = header -> kind.check(path.toString(), header.encoding());
    return load(scope -> of(OpenFile.open(path, options, check, scope), scope));
  }

  /** Copies a stream, or opens {@link ExternalMemory}. */
  public static Store open(InputStream in, OpenOptions options, KeyKind kind) throws IOException {
    return read(
        in instanceof ExternalMemory memory ? memory.source : "a stream", in, options, kind);
  }

  /** Copies a resource. */
  public static Store openResource(Class<?> owner, String name, OpenOptions options, KeyKind kind)
      throws IOException {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(
            "%s: no such resource beside %s; check the name, which is absolute only if it starts with /%s"
                .formatted(
                    name,
                    owner.getName(),
                    owner.getModule().isNamed()
                        ? ", and open its package to the module io.minwep"
                        : ""));
      }
      return read(name, in, options, kind);
    }
  }

  /** Returns what can be told of the index even after it is closed. */
  public Summary summary() {
    return summary;
  }

  /** Returns the manifest, if this is a folder. */
  public @Nullable Manifest manifest() {
    return manifest;
  }

  /** Returns the readers. A caller takes them anew for each lookup, and keeps none. */
  public NumaLocal readers() {
    return readers;
  }

  /** Returns the kernel, with why it was chosen, and which code runs for the files that are hot. */
  public Choice<String> kernel() {
    List<AdaptiveSearch> trees = files().stream().flatMap(file -> file.trees.stream()).toList();
    List<String> codes =
        trees.stream().map(AdaptiveSearch::describeCode).filter(Objects::nonNull).toList();
    StringBuilder reason = new StringBuilder(Kernels.describe().reason());
    for (String code : new TreeSet<>(codes)) {
      String which = Collections.frequency(codes, code) + " of " + trees.size() + " searches run ";
      reason.append("; ").append(trees.size() == 1 ? "the search runs " : which).append(code);
    }
    return new Choice<>(Kernels.describe().value(), reason.toString());
  }

  /** Checks every byte against its checksum. */
  public void verify() throws IOException {
    List<OpenFile> files = files();
    checkOpen();
    try {
      for (OpenFile file : files) {
        file.verify();
      }
    } catch (IllegalStateException e) {
      throw explain(e);
    }
  }

  /** Throws {@link IllegalStateException} if the store is closed. Call it only between lookups. */
  public void checkOpen() {
    Platform.CURRENT.checkIn();
    if (memory.get() == null) {
      throw closedException();
    }
  }

  /** Translates what a reader threw into the exception for a closed or a damaged index. */
  public RuntimeException explain(RuntimeException failure) {
    if (failure instanceof IllegalStateException) {
      // While the index is open, this is about something else, such as a caller's freed buffer.
      return memory.get() == null ? closedException() : failure;
    }
    return OpenFile.explain(summary.source(), failure);
  }

  /** Makes {@link #close} do nothing, which leaves only {@link #closeAsOwner}. */
  void takeOwnership() {
    owned = true;
  }

  @Override
  public void close() {
    if (!owned) {
      closeAsOwner(MemoryScope::close);
    }
  }

  /** Stops new lookups, and then closes the scope in the caller's way. */
  void closeAsOwner(Consumer<MemoryScope> closeScope) {
    Memory closing = memory.getAndSet(null);
    if (closing != null) {
      readers.close();
      closing.files.forEach(file -> file.trees.forEach(AdaptiveSearch::close));
      closeScope.accept(closing.scope);
    }
  }

  private static Store read(String source, InputStream in, OpenOptions options, KeyKind kind)
      throws IOException {
    return load(
        scope -> {
          if (in instanceof ExternalMemory external) {
            scope.whenFreed(external.release);
          }
          HeaderCheck check = header -> kind.check(source, header.encoding());
          return of(OpenFile.read(source, in, options, check, scope), scope);
        });
  }

  /** Starts again if, in the meantime, a writer publishes new shards and deletes the old. */
  private static Store openFolder(Path folder, OpenOptions options, KeyKind kind)
      throws IOException {
    while (true) {
      Path path = ShardFolder.manifestIn(folder);
      try {
        Manifest manifest = Manifest.decode(Files.readAllBytes(path));
        kind.check(folder.toString(), manifest.encoding());
        return load(scope -> of(new OpenShards(folder, manifest, options, scope), scope));
      } catch (FormatViolation e) {
        throw new IndexFormatException(path.toString(), e.problem());
      } catch (NoSuchFileException e) {
        if (ShardFolder.manifestIn(folder).equals(path)) {
          throw e;
        }
      }
    }
  }

  private static Store load(Loader loader) throws IOException {
    MemoryScope scope = Platform.CURRENT.newScope();
    try {
      return loader.load(scope);
    } catch (Throwable e) {
      scope.close();
      throw e;
    }
  }

  private static Store of(OpenFile file, MemoryScope scope) {
    return new Store(file.summary, null, file.readers, new Memory(scope, List.of(file)));
  }

  private static Store of(OpenShards shards, MemoryScope scope) {
    NumaLocal router = new NumaLocal(List.of(new ShardRouter(shards).readers()), List.of());
    return new Store(shards.summary(), shards.manifest, router, new Memory(scope, shards.files()));
  }

  private List<OpenFile> files() {
    Memory open = memory.get();
    return open == null ? List.of() : open.files;
  }

  private IllegalStateException closedException() {
    return new IllegalStateException(summary.source() + ": the index is closed");
  }
}
