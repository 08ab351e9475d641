package io.minwep.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import io.minwep.Profile;
import io.minwep.SortedIndex;
import io.minwep.Value;
import io.minwep.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MetadataTest {
  private static final BuildOptions DEFAULTS = BuildOptions.defaults();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Profile.class)
  void everyKindOfIndexKeepsItsMetadata(Profile profile) throws IOException {
    String text = "a=b\n\u00e9\ud83d\ude00";
    BuildOptions options =
        DEFAULTS
            .withProfile(profile)
            .withMetadata("source", "replaced")
            .withMetadata("source", text)
            .withMetadata("empty", "");
    Path words = folder.resolve("words");
    try (BytesIndexBuilder builder =
        BytesIndexBuilder.create(words, options.withValueType(ValueType.TEXT))) {
      builder.add("key", Value.of("value"));
      builder.finish();
    }
    for (Path path :
        List.of(
            words,
            Keys.build(folder.resolve("none"), options),
            Keys.build(
                folder.resolve("many"),
                options,
                LongStream.range(0, 5000).map(i -> i * i).toArray()))) {
      try (SortedIndex index =
          SortedIndex.openAny(path, IndexOptions.defaults().withPlacement(Placement.COPIED))) {
        assertThat(index.metadata())
            .containsExactly(Map.entry("empty", ""), Map.entry("source", text))
            .isUnmodifiable();
      }
    }
  }

  @Test
  void whatCannotBeStoredIsRefusedByName() throws IOException {
    for (String name : List.of("", "a b", "a=b", "\u00e9", "n".repeat(101))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> DEFAULTS.withMetadata(name, "v"))
          .withMessageContaining("invalid name");
    }
    for (String value : List.of("a\0", "\ud83d", "v".repeat(65_534))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> DEFAULTS.withMetadata("n", value))
          .withMessageStartingWith("the metadata 'n' ");
    }
    assertThat(metadataOf(build("longest", "n", "v".repeat(65_533))).get("n")).hasSize(65_533);
  }

  @Test
  void aMergeKeepsWhatItsInputsDoNotDispute() throws IOException {
    List<Path> inputs =
        List.of(
            build("a", "same", "1", "date", "Monday", "first", "a"),
            build("b", "same", "1", "date", "Tuesday", "second", "b"),
            build("c", "date", "Tuesday"));
    Path out = folder.resolve("out");
    IndexMerger.union(inputs, out, DEFAULTS);
    assertThat(metadataOf(out)).isEqualTo(Map.of("same", "1", "first", "a", "second", "b"));
    IndexMerger.intersect(
        inputs, out, DEFAULTS.withMetadata("date", "x").withMetadata("same", "y"));
    assertThat(metadataOf(out))
        .isEqualTo(Map.of("same", "y", "date", "x", "first", "a", "second", "b"));
    IndexMerger.subtract(inputs, out, DEFAULTS);
    assertThat(metadataOf(out)).isEqualTo(Map.of("same", "1", "date", "Monday", "first", "a"));
  }

  @Test
  void aMergeWithTooMuchMetadataNamesItsOutput() throws IOException {
    String half = "v".repeat(40_000);
    List<Path> inputs = List.of(build("a", "a", half), build("b", "b", half));
    Path out = folder.resolve("out");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexMerger.union(inputs, out, DEFAULTS))
        .withMessageStartingWith(out + ": from an input, the metadata 'b'");
    IndexMerger.union(inputs, out, DEFAULTS.withMetadata("b", ""));
    assertThat(metadataOf(out)).isEqualTo(Map.of("a", half, "b", ""));
  }

  private Path build(String file, String... namesAndValues) throws IOException {
    BuildOptions options = DEFAULTS;
    for (int i = 0; i < namesAndValues.length; i += 2) {
      options = options.withMetadata(namesAndValues[i], namesAndValues[i + 1]);
    }
    return Keys.build(folder.resolve(file), options, 1, 2);
  }

  private static Map<String, String> metadataOf(Path path) throws IOException {
    try (Index index = Index.open(path)) {
      return index.metadata();
    }
  }
}
