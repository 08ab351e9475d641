package io.minwep.spark.internal;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.internal.format.KeyEncoding;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/** The types of column that can be a key or a value. */
enum ColumnType {
  BIGINT(KeyType.I64, ValueType.INTEGER),
  INT(KeyType.I32, ValueType.INTEGER),
  STRING(KeyType.STRING, ValueType.TEXT),
  BINARY(KeyType.HEX, ValueType.BYTES);

  final KeyType keyType;
  final ValueType valueType;

  ColumnType(KeyType keyType, ValueType valueType) {
    this.keyType = keyType;
    this.valueType = valueType;
  }

  static Optional<ColumnType> of(DataType type) {
    return type instanceof StringType ? Optional.of(STRING) : find(it -> it.inSpark().equals(type));
  }

  static Optional<ColumnType> find(Predicate<ColumnType> test) {
    return Arrays.stream(values()).filter(test).findFirst();
  }

  DataType inSpark() {
    return switch (this) {
      case BIGINT -> DataTypes.LongType;
      case INT -> DataTypes.IntegerType;
      case STRING -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
    };
  }

  KeyEncoding encoding() {
    return KeyEncoding.of(keyType);
  }

  /**
   * Returns the type used for shuffling. Text is shuffled as binary, which Spark sorts in index
   * order whatever the collation.
   */
  DataType inShuffle() {
    return keyType.isBytes() ? DataTypes.BinaryType : DataTypes.LongType;
  }

  /** Returns the key at a rank, as a {@link Row} field. */
  Object keyAt(SortedIndex index, long rank) {
    return switch (this) {
      case BIGINT -> ((Index) index).keyAt(rank);
      case INT -> (int) ((Index) index).keyAt(rank);
      case STRING -> ((BytesIndex) index).keyTextAt(rank);
      case BINARY -> ((BytesIndex) index).keyAt(rank);
    };
  }

  /** Returns the value at a rank, as a {@link Row} field. */
  Object valueAt(SortedIndex index, long rank) {
    return switch (this) {
      case BIGINT -> index.longValueAt(rank);
      case INT -> Math.toIntExact(index.longValueAt(rank));
      case STRING -> index.valueAt(rank).asText();
      case BINARY -> index.valueAt(rank).asBytes();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
