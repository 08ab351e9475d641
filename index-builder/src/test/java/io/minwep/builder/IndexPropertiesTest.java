package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.builder.Keys.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class IndexPropertiesTest {
  private Path path;

  @BeforeProperty
  void createFile() throws IOException {
    path = Files.createTempFile("minwep", ".mwep");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(path);
  }

  @Tag("kernel")
  @Provide
  Arbitrary<KeyType> integerTypes() {
    return Arbitraries.of(KeyType.class).filter(type -> !type.isBytes());
  }

  @Property(tries = 150, seed = "1")
  void anyKeysCollapseToASet(@ForAll @Size(max = 400) long[] keys, @ForAll boolean unsigned)
      throws IOException {
    KeyType type = unsigned ? KeyType.U64 : KeyType.I64;
    long[] sorted = Keys.sorted(type, keys);
    try (Index index =
        Index.open(Keys.build(path, BuildOptions.defaults().withKeyType(type), sorted))) {
      new Oracle(type, Arrays.stream(sorted).distinct().toArray()).check(index);
    }
  }

  @Property(tries = 150, seed = "2")
  void neitherTheExpectedCountNorBulkAddingChangesAByte(
      @ForAll("integerTypes") KeyType type,
      @ForAll Shape shape,
      @ForAll @IntRange(max = 200_000) int n,
      @ForAll @IntRange(max = 400_000) int expected)
      throws IOException {
    long[] keys = Keys.of(type, shape, n, n);
    byte[] known = Files.readAllBytes(Keys.build(path, type, keys));

    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(type)
            .withDuplicates(Duplicates.KEEP)
            .withExpectedKeys(expected);
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      for (long key : keys) {
        builder.add(key);
      }
      builder.finish();
    }
    assertThat(Arrays.mismatch(Files.readAllBytes(path), known)).isEqualTo(-1);
  }
}
