package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.IndexFormatException;
import io.minwep.Placement;
import io.minwep.internal.column.FileValues;
import io.minwep.internal.format.Checksums;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Metadata;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Region;
import io.minwep.internal.memory.Topology.Node;
import io.minwep.internal.scan.Decoder;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.integer.AdaptiveSearch;
import io.minwep.internal.search.integer.IntegerSearch;
import io.minwep.internal.search.kernel.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One index file in memory, once or once for each NUMA node. */
final class OpenFile {
  /** Refuses a file by its header, before any more of it is read. */
  interface HeaderCheck {
    void check(Header header) throws IOException, FormatViolation;
  }

  final Summary summary;
  final NumaLocal readers;

  /** The search of each replica's tree. */
  final List<AdaptiveSearch> trees = new ArrayList<>();

  private final Header header;
  private final List<Region> replicas;

  OpenFile(
      String source,
      Header header,
      List<Region> replicas,
      List<Node> nodes,
      Choice<Placement> placement,
      Choice<Access> access)
      throws FormatViolation {
    this.header = header;
    this.replicas = List.copyOf(replicas);
    Kernels.describe(); // Links the kernel, which no lookup should wait for.
    readers = new NumaLocal(replicas.stream().map(this::readersOf).toList(), nodes);
    summary =
        new Summary(
            source,
            header.encoding(),
            header.valueType(),
            header.keys(),
            header.hasRanges(),
            header.profile(),
            Metadata.read(replicas.get(0), header),
            placement,
            access);
  }

  static OpenFile open(Path path, OpenOptions options, HeaderCheck check, MemoryScope scope)
      throws IOException {
    String source = path.toString();
    if (!IndexFile.isMappable(path)) {
      try (InputStream in = Files.newInputStream(path)) {
        return read(source, in, options, check, scope);
      }
    }
    try (IndexFile file = new IndexFile(path)) {
      check.check(file.header());
      return new Placer(source, file, options, scope).place();
    } catch (FormatViolation | IndexOutOfBoundsException e) {
      throw damage(source, e);
    }
  }

  static OpenFile read(
      String source, InputStream in, OpenOptions options, HeaderCheck check, MemoryScope scope)
      throws IOException {
    try {
      IndexStream stream = new IndexStream(in);
      check.check(stream.header());
      Placer placer = new Placer(source, stream, options, scope);
      return in instanceof ExternalMemory memory ? placer.borrow(memory) : placer.place();
    } catch (FormatViolation | IndexOutOfBoundsException e) {
      throw damage(source, e);
    }
  }

  void verify() throws IndexFormatException {
    try {
      for (Region replica : replicas) {
        Checksums.verify(replica, header);
      }
    } catch (FormatViolation e) {
      throw damage(summary.source(), e);
    }
  }

  /** Names the file in which a lookup met a bad offset. */
  static UncheckedIOException explain(String source, RuntimeException badOffset) {
    IOException damage = damage(source, badOffset);
    return new UncheckedIOException(damage.getMessage(), damage);
  }

  private static IndexFormatException damage(String source, Exception cause) {
    if (cause instanceof FormatViolation violation) {
      return new IndexFormatException(source, violation.problem());
    }
    IndexFormatException damage =
        damage(source, FormatViolation.damaged("an offset in it leads outside its section"));
    damage.initCause(cause);
    return damage;
  }

  private Readers readersOf(Region file) {
    AdaptiveSearch tree = new AdaptiveSearch(file, header);
    trees.add(tree);
    FileValues values = new FileValues(file, header);
    if (header.encoding().isBytes()) {
      return Readers.of(BytesSearch.of(file, header, tree, values), values);
    }
    Decoder keys =
        (rank, from, to, block) -> {
          tree.read(from, block.numbers, (int) (to - from));
          block.setRanks(from, (int) (to - from));
        };
    return Readers.of(IntegerSearch.of(file, header, tree), keys, values);
  }
}
