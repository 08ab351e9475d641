package io.minwep.builder.embedding;

import static io.minwep.builder.Jvm.NATIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.minwep.Index;
import io.minwep.IndexFormatException;
import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.PlacementException;
import io.minwep.Profile;
import io.minwep.builder.Jvm;
import io.minwep.builder.ShardFolders;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Topology;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs with and without native access. What needs two nodes is in {@code NumaProbe}. */
@Tag("kernel")
class PlacementTest {

  private static final IndexOptions DEFAULTS = IndexOptions.defaults();

  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void buildAnIndex() throws IOException {
    path = Evens.build(folder.resolve("even"), 3000);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRefusedPlacementFallsBackWithItsReasonUnlessItIsRequired() throws IOException {
    Map<Placement, Placement> fallbacks =
        Map.of(
            Placement.INTERLEAVED,
            Placement.COPIED,
            Placement.REPLICATED,
            Placement.COPIED,
            Placement.TOP_REPLICATED,
            Placement.MAPPED);
    String reason = NATIVE ? "only one NUMA node" : Jvm.WHY_NOT_NATIVE;
    for (Placement wanted : fallbacks.keySet()) {
      IndexOptions options = DEFAULTS.withPlacement(wanted);
      try (Index index = Index.open(path, options)) {
        if (NATIVE && Topology.nodes().stream().filter(Topology.Node::runsHere).count() > 1) {
          assertThat(index.placement().value()).isEqualTo(wanted);
          continue;
        }
        assertThat(index.placement().value()).isEqualTo(fallbacks.get(wanted));
        assertThat(index.placement().reason()).contains(reason);
      }
      assertThat(
              assertThrows(
                  PlacementException.class,
                  () -> Index.open(path, options.withPlacementRequired(true))))
          .hasMessageContainingAll(path.toString(), wanted.name(), reason);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLockedIndexIsLockedOrElsePreloaded() throws IOException {
    try (Index index = Index.open(path, DEFAULTS.withPlacement(Placement.LOCKED))) {
      String mapping =
          Files.readString(Path.of("/proc/self/smaps")).split(path.toRealPath().toString(), 2)[1];
      assertThat(index.placement().value())
          .isEqualTo(NATIVE ? Placement.LOCKED : Placement.PRELOADED);
      assertThat(field(mapping, "Rss")).isEqualTo(field(mapping, "Size"));
      assertThat(field(mapping, "Locked").equals(field(mapping, "Size"))).isEqualTo(NATIVE);
    }
  }

  /** Prints the placement of a folder that it asks to be locked. */
  static final class Locker {
    private Locker() {}

    public static void main(String[] args) throws IOException {
      try (Index index = Index.open(Path.of(args[0]), DEFAULTS.withPlacement(Placement.LOCKED))) {
        System.out.println(index.placement());
      }
    }
  }

  /** The limit admits two of the three shards. Root must first give up its exemption from it. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFolderIsNotCalledLockedUnlessEveryShardIs() throws Exception {
    assumeTrue(NATIVE);
    ShardFolders.publish(folder, KeyType.I64, new long[] {1, 2, 3}, 3);
    long shardBytes = Files.size(folder.resolve("of-manifest-000000000000001-0.mwep"));
    String script =
        "ulimit -l %s; drop='setpriv --bounding-set -ipc_lock'; $drop true || drop=; exec $drop \"$@\""
            .formatted(2 * Header.alignToPage(shardBytes) / 1024);
    Process child =
        Child.start(List.of("bash", "-c", script, "-"), List.of(), Locker.class, folder);
    assertThat(child.inputReader().readLine())
        .startsWith("PRELOADED: in 1 of the 3 open shards")
        .contains("ulimit -l");
    assertThat(child.waitFor()).isZero();
  }

  @Test
  void aCopyIsVerifiedAndThenNeedsNoFile() throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    IndexOptions copied = DEFAULTS.withPlacement(Placement.COPIED).withPlacementRequired(true);
    try (Index index = Index.open(path, copied)) {
      Files.write(path, new byte[1]);
      assertThat(Evens.answersRightly(index)).isTrue();
      index.verify();
    }
    bytes[5000] ^= 1;
    Files.write(path, bytes);
    assertThrows(IndexFormatException.class, () -> Index.open(path, copied));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCopyThatCannotFitIsRefusedBeforeAnyOfItIsRead() {
    long keys = TreeShape.MAX_KEYS;
    Section tree = new Section(Section.TREE, false, Header.PAGE, 8 * keys, 0, 0);
    byte[] header =
        new Header(KeyEncoding.I64, Profile.BARE, keys, 0, 0, List.of(tree)).encode().array();
    assertThat(assertThrows(PlacementException.class, () -> read(header)))
        .hasMessageContainingAll("needs 8388609 MiB", "are free");
  }

  @Test
  void aStreamMustHoldExactlyOneIndex() throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    try (Index index = read(bytes)) {
      assertThat(Evens.answersRightly(index)).isTrue();
      assertThat(index.placement().value()).isEqualTo(Placement.COPIED);
    }
    assertThatIOException()
        .isThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length - 1)))
        .withMessageContaining("truncated");
    assertThatIOException()
        .isThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length + 1)))
        .withMessageContaining("too long");
  }

  @Test
  void anIndexOpensFromAResourceAndFromWithinAZipFile() throws Exception {
    Path classes = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    Path resource = Evens.build(classes.resolve("resource.mwep"), 100);
    try (Index index = Index.openResource(getClass(), "/resource.mwep", DEFAULTS)) {
      assertThat(Evens.answersRightly(index)).isTrue();
    } finally {
      Files.delete(resource);
    }
    assertThatIOException()
        .isThrownBy(() -> Index.openResource(getClass(), "none", DEFAULTS))
        .withMessageContaining("none: no such resource");
    try (FileSystem zip =
            FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true));
        Index index = Index.open(Files.copy(path, zip.getPath("even")))) {
      assertThat(Evens.answersRightly(index)).isTrue();
    }
  }

  private static Index read(byte[] bytes) throws IOException {
    return Index.open(new ByteArrayInputStream(bytes), DEFAULTS);
  }

  private static String field(String mapping, String name) {
    return mapping
        .lines()
        .filter(line -> line.startsWith(name + ":"))
        .findFirst()
        .orElseThrow()
        .replaceAll("\\D", "");
  }
}
