package io.minwep.spark.internal;

import io.minwep.internal.format.KeyEncoding;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;

/** The ways in which a column can give a function its keys. */
enum KeyForm {
  INTEGER("ofInteger", DataTypes.LongType),
  INT_ADDRESS("ofIntAddress", DataTypes.IntegerType),
  DECIMAL("ofDecimal", DataTypes.createDecimalType(38, 0)),
  TEXT("ofText", DataTypes.StringType),
  BYTES("ofBytes", DataTypes.BinaryType);

  /** The method of {@link Lookup} that takes it. */
  final String method;

  /** The type to which the column is cast first. */
  @SuppressWarnings("ImmutableEnumChecker") // Spark's types are immutable.
  final DataType type;

  KeyForm(String method, DataType type) {
    this.method = method;
    this.type = type;
  }

  /** Chooses the form for a column, or refuses the column. */
  static KeyForm of(IndexVersion index, String function, DataType given) {
    KeyEncoding keys = index.manifest().encoding();
    if (keys == KeyEncoding.STRING && isCollated(given)) {
      throw new InvalidInputException(
          index.folder,
          "its keys are compared byte by byte, and %s was given %s; pass collate(column, 'UTF8_BINARY'), and to ignore case, apply lower() to both the keys and the column"
              .formatted(function, given.simpleString()));
    }
    List<KeyForm> forms =
        switch (keys) {
          case I64, I32, U32 -> List.of(INTEGER);
          case U64 -> List.of(INTEGER, DECIMAL);
          case IPV4 -> List.of(TEXT, BYTES, INT_ADDRESS, INTEGER);
          case STRING -> List.of(TEXT);
          case HEX -> List.of(BYTES);
          case UUID, IP -> List.of(TEXT, BYTES);
        };
    for (KeyForm form : forms) {
      if (given instanceof NullType || form.takes(given)) {
        return form;
      }
    }
    throw new InvalidInputException(
        index.folder,
        "its keys are %s, and %s was given %s; cast the column to %s%s"
            .formatted(
                ColumnType.find(it -> it.encoding() == keys)
                    .map(String::valueOf)
                    .orElse(keys.toString()),
                function,
                given.simpleString(),
                forms.get(0).type.simpleString(),
                keys == KeyEncoding.HEX ? ", or apply unhex() to hex digits" : ""));
  }

  private boolean takes(DataType given) {
    return switch (this) {
      case INTEGER -> given instanceof IntegralType;
      case DECIMAL -> given instanceof DecimalType decimal && decimal.scale() == 0;
      case TEXT -> given instanceof StringType;
      case INT_ADDRESS, BYTES -> given.equals(type);
    };
  }

  /** Goes by the type's name, because Spark 3.5 has no collations to ask about. */
  private static boolean isCollated(DataType type) {
    return type instanceof StringType
        && !type.equals(DataTypes.StringType)
        && type.simpleString().contains("collate");
  }
}
