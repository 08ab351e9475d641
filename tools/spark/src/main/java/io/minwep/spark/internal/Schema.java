package io.minwep.spark.internal;

import io.minwep.ValueType;
import io.minwep.internal.Texts;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The one or two columns of an index. A manifest keeps their names among its notes.
 *
 * @param key the column of keys
 * @param value the column of values, if there are any
 */
record Schema(Field key, @Nullable Field value) implements Serializable {
  private static final String KEY_NAME = "key-column";
  private static final String VALUE_NAME = "value-column";
  private static final String VALUE_TYPE = "value-column-type";

  record Field(String name, ColumnType type) implements Serializable {
    /** Describes the only column of a table. */
    static Field of(Folder folder, Dataset<Row> column) {
      StructField field = column.schema().fields()[0];
      String problem =
          "the column %s is %s, and an index takes bigint, int, string or binary; cast it to one"
              .formatted(Texts.quote(field.name()), field.dataType().simpleString());
      return new Field(
          field.name(),
          ColumnType.of(field.dataType())
              .orElseThrow(() -> new InvalidInputException(folder, problem)));
    }

    @Override
    public String toString() {
      return Texts.quote(name) + " " + type;
    }
  }

  static Schema of(Folder folder, Manifest manifest) {
    Map<String, String> notes = manifest.notes();
    String problem =
        "Spark has no column for " + manifest.encoding() + " keys; read it with the library";
    ColumnType key =
        ColumnType.find(type -> type.encoding() == manifest.encoding())
            .orElseThrow(() -> new InvalidInputException(folder, problem));
    return new Schema(
        new Field(notes.getOrDefault(KEY_NAME, "key"), key),
        valueOf(manifest)
            .map(type -> new Field(notes.getOrDefault(VALUE_NAME, "value"), type))
            .orElse(null));
  }

  /** Returns the type of column for an index's values, if it has any. */
  static Optional<ColumnType> valueOf(Manifest manifest) {
    return ColumnType.find(type -> type.toString().equals(manifest.notes().get(VALUE_TYPE)))
        .or(() -> ColumnType.find(type -> type.valueType == manifest.valueType()));
  }

  /** Quotes a column name, so that Spark does not read a dot in it as a struct access. */
  static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  List<Field> fields() {
    return value == null ? List.of(key) : List.of(key, value);
  }

  List<ColumnType> types() {
    return fields().stream().map(Field::type).toList();
  }

  ValueType valueType() {
    return value == null ? ValueType.NONE : value.type.valueType;
  }

  StructType inSpark() {
    return DataTypes.createStructType(
        fields().stream()
            .map(field -> DataTypes.createStructField(field.name, field.type.inSpark(), false))
            .toList());
  }

  Manifest manifest(Map<String, String> otherNotes, List<Shard> shards) throws FormatViolation {
    Map<String, String> notes = new HashMap<>(otherNotes);
    notes.put(KEY_NAME, key.name);
    if (value != null) {
      notes.putAll(Map.of(VALUE_NAME, value.name, VALUE_TYPE, value.type.toString()));
    }
    return new Manifest(key.type.encoding(), valueType(), notes, shards);
  }

  @Override
  public String toString() {
    return fields().toString();
  }
}
