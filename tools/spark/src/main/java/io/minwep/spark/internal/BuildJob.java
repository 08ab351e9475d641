package io.minwep.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.minwep.Profile;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Metadata;
import io.minwep.internal.format.Shard;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The Spark job that range-partitions and sorts a table, and writes one shard per partition. */
final class BuildJob {
  private static final String KEY = "key";
  private static final String VALUE = "value";

  /** A helper column that sorts existing rows before appended ones. */
  private static final String IS_NEW = "is_new";

  /** The note in a manifest from which an append learns the profile. */
  private static final String PROFILE = "profile";

  final WriteOptions settings;
  private final Folder folder;
  private Metadata metadata = Metadata.NONE;
  private Profile defaultProfile = Profile.BALANCED;
  private Schema schema;
  private Dataset<Row> rows;

  BuildJob(Folder folder, CaseInsensitiveStringMap options, Dataset<Row> table) {
    this.folder = folder;
    settings = new WriteOptions(folder, options);
    addMetadata(Metadata.fromNotes(options.asCaseSensitiveMap()));
    String[] names = table.columns();
    if (names.length != 1 && !options.containsKey(KEY)) {
      throw new InvalidInputException(
          folder,
          "the key could be any of " + List.of(names) + "; choose with option(\"key\", name)");
    }
    Column key = column(table, options.containsKey(KEY) ? options.get(KEY) : names[0]);
    Column value = options.containsKey(VALUE) ? column(table, options.get(VALUE)) : null;
    schema =
        new Schema(
            Schema.Field.of(folder, table.select(key)),
            value == null ? null : Schema.Field.of(folder, table.select(value)));
    if (schema.fields().stream()
            .map(field -> field.name().toLowerCase(Locale.ROOT))
            .distinct()
            .count()
        < schema.fields().size()) {
      throw new InvalidInputException(
          folder, "the key and the value have one name; give each a column of its own");
    }
    rows = castForShuffle(value == null ? table.select(key) : table.select(key, value));
  }

  Schema schema() {
    return schema;
  }

  /**
   * Adds an existing index's rows, for append mode. Its column names, metadata and profile are
   * kept.
   */
  void include(Relation index, Manifest manifest) {
    if (!index.columns.types().equals(schema.types())) {
      throw new InvalidInputException(
          folder,
          "it holds %s, and cannot take %s; cast the columns, or overwrite it"
              .formatted(index.columns, schema));
    }
    schema = index.columns;
    defaultProfile =
        Arrays.stream(Profile.values())
            .filter(it -> it.toString().equals(manifest.notes().get(PROFILE)))
            .findFirst()
            .orElse(defaultProfile);
    addMetadata(Metadata.fromNotes(manifest.notes()));
    Dataset<Row> old = castForShuffle(index.sqlContext().baseRelationToDataFrame(index));
    rows = old.withColumn(IS_NEW, lit(false)).union(rows.withColumn(IS_NEW, lit(true)));
  }

  /**
   * Writes the shards. The manifest lists only the one attempt of each task that Spark accepted.
   */
  Manifest run(String subfolder) {
    Dataset<Row> ranges =
        settings.shards.isPresent()
            ? rows.repartitionByRange((int) settings.shards.getAsLong(), col(KEY))
            : rows.repartitionByRange(col(KEY));
    // Sort by value too, so that every attempt of a task writes the same file.
    Column[] order =
        Stream.of(KEY, IS_NEW, VALUE)
            .filter(List.of(rows.columns())::contains)
            .map(rows::col)
            .toArray(Column[]::new);
    Profile profile = settings.profile.orElse(defaultProfile);
    Map<String, String> notes = new HashMap<>(metadata.toNotes());
    notes.put(PROFILE, profile.toString());
    try {
      List<String> lines =
          ranges
              .sortWithinPartitions(order)
              .queryExecution()
              .toRdd()
              .toJavaRDD()
              .mapPartitions(
                  new ShardWriter(folder, subfolder, schema, settings.duplicates, profile))
              .collect();
      List<Shard> shards = lines.stream().map(Shard::parse).toList();
      checkMinKeys(shards.stream().mapToLong(Shard::keys).sum());
      return schema.manifest(notes, shards);
    } catch (FormatViolation e) {
      throw new IllegalStateException(folder + ": Spark's partitions overlap", e);
    } catch (Exception e) {
      InvalidInputException.rethrowIfCause(e);
      throw e;
    }
  }

  private void checkMinKeys(long keys) {
    if (keys < settings.minKeys) {
      throw new InvalidInputException(
          folder,
          "min-keys is %s, and the index would have %s, so nothing was published; check the input, or lower min-keys"
              .formatted(settings.minKeys, keys));
    }
  }

  /** Adds the entries whose names have no value yet. */
  private void addMetadata(Metadata more) {
    try {
      more.entries()
          .forEach(
              (name, value) ->
                  metadata = metadata.with(name, metadata.entries().getOrDefault(name, value)));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(folder, String.valueOf(e.getMessage()));
    }
  }

  private Dataset<Row> castForShuffle(Dataset<Row> columns) {
    List<ColumnType> types = schema.types();
    String[] names = Arrays.copyOf(new String[] {KEY, VALUE}, types.size());
    return columns
        .toDF(names)
        .select(
            IntStream.range(0, names.length)
                .mapToObj(i -> col(names[i]).cast(types.get(i).inShuffle()).as(names[i]))
                .toArray(Column[]::new));
  }

  private static Column column(Dataset<Row> table, String name) {
    return table.col(List.of(table.columns()).contains(name) ? Schema.quote(name) : name);
  }
}
