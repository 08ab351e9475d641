package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.internal.publish.ShardFile;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes folders of shards, as Spark does. */
public final class ShardFolders {
  private ShardFolders() {}

  /** As the other {@code publish}, for integers. */
  public static void publish(Path folder, KeyType type, long[] keys, int count) throws Exception {
    publish(
        folder, type, Arrays.stream(keys).mapToObj(KeyEncoding.of(type)::toBytes).toList(), count);
  }

  /**
   * Writes sorted keys as a new set of shards. Each key's value is its rank. Every second shard is
   * packed.
   */
  public static void publish(Path folder, KeyType type, List<byte[]> keys, int count)
      throws Exception {
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(type)
            .withValueType(ValueType.INTEGER)
            .withDuplicates(Duplicates.KEEP);
    String name;
    try (Stream<Path> files = Files.list(folder)) {
      name = Manifest.nameAfter(Manifest.among(files.map(file -> "" + file.getFileName())), 0);
    }
    List<Shard> shards = new ArrayList<>();
    for (int rank = 0; rank < keys.size(); ) {
      String file = "of-" + name + "-" + shards.size() + ".mwep";
      int end = keys.size() * (shards.size() + 1) / count;
      try (SortedIndexBuilder builder =
          SortedIndexBuilder.createAny(
              folder.resolve(file),
              shards.size() % 2 == 0 ? options : options.withProfile(Profile.PACKED))) {
        do {
          if (builder instanceof IndexBuilder integers) {
            integers.add(KeyEncoding.of(type).fromBytes(keys.get(rank)), Value.of(rank));
          } else {
            ((BytesIndexBuilder) builder).add(keys.get(rank), Value.of(rank));
          }
        } while (++rank < keys.size()
            && (rank < end || Arrays.equals(keys.get(rank), keys.get(rank - 1))));
        builder.finish();
      }
      shards.add(ShardFile.describe(folder.resolve(file), file));
    }
    Manifest manifest =
        new Manifest(
            KeyEncoding.of(type), ValueType.INTEGER, Map.of("made-by", "a test\n"), shards);
    Files.write(folder.resolve(name), manifest.encode());
  }
}
